import type { ColumnDefinitionBuilder, Kysely } from 'kysely';

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();

export async function up(db: Kysely<unknown>): Promise<void> {
  await db.schema
    .createTable('runPacket')
    .addColumn('runId', 'text', (column) =>
      column.notNull().references('run.id').onDelete('cascade'),
    )
    .addColumn('number', 'integer', required)
    .addColumn('summary', 'text', required)
    .addColumn('bytes', 'bytea', required)
    .addColumn('masks', 'text', required)
    .addPrimaryKeyConstraint('runPacket_pkey', ['runId', 'number'])
    .execute();
}
