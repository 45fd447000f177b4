import type { ColumnDefinitionBuilder, Kysely } from 'kysely';

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();
const key = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder =>
  column.notNull().primaryKey();

export async function up(db: Kysely<unknown>): Promise<void> {
  await db.schema
    .createTable('mibText')
    .addColumn('digest', 'text', key)
    .addColumn('text', 'bytea', required)
    .addColumn('parse', 'bytea', required)
    .addColumn('parserVersion', 'text', required)
    .execute();
  await db.schema
    .createTable('mibModule')
    .addColumn('name', 'text', key)
    .addColumn('origin', 'text', required)
    .addColumn('file', 'text', required)
    .addColumn('digest', 'text', (column) => column.notNull().references('mibText.digest'))
    .execute();
  await db.schema
    .createTable('mibFolderFile')
    .addColumn('path', 'text', key)
    .addColumn('stamp', 'text', required)
    .addColumn('digest', 'text', (column) => column.notNull().references('mibText.digest'))
    .execute();
  for (const table of ['mibModule', 'mibFolderFile']) {
    await db.schema.createIndex(`${table}_digest`).on(table).column('digest').execute();
  }
  await db.schema.createTable('mibDisabled').addColumn('name', 'text', key).execute();
  await db.schema
    .createTable('mibSource')
    .addColumn('position', 'integer', key)
    .addColumn('location', 'text', required)
    .execute();
}
