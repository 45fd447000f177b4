import type { ColumnDefinitionBuilder, Kysely } from 'kysely';

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();

export async function up(db: Kysely<unknown>): Promise<void> {
  await db.schema
    .createTable('agent')
    .addColumn('id', 'text', (column) => column.primaryKey().notNull())
    .addColumn('nameKey', 'text', (column) => column.notNull().unique())
    .addColumn('settings', 'text', required)
    .addColumn('sealedSecrets', 'text', required)
    .addColumn('createdAt', 'text', required)
    .addColumn('updatedAt', 'text', required)
    .execute();
  // Demo has a report but no row in `agent`, so there is no foreign key.
  await db.schema
    .createTable('quirk')
    .addColumn('agentId', 'text', required)
    .addColumn('code', 'text', required)
    .addColumn('count', 'bigint', required)
    .addColumn('lastSeenAt', 'text', required)
    .addColumn('oid', 'text')
    .addColumn('detail', 'text')
    .addPrimaryKeyConstraint('quirk_pkey', ['agentId', 'code'])
    .execute();
}
