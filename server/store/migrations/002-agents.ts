import type { ColumnDefinitionBuilder, Kysely } from 'kysely';

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();

export async function up(db: Kysely<unknown>): Promise<void> {
  await db.schema
    .createTable('agent')
    .addColumn('id', 'text', (column) => column.primaryKey().notNull())
    .addColumn('name', 'text', required)
    .addColumn('nameKey', 'text', (column) => column.notNull().unique())
    .addColumn('address', 'text', required)
    .addColumn('version', 'text', required)
    .addColumn('securityName', 'text', required)
    .addColumn('securityLevel', 'text', required)
    .addColumn('authProtocol', 'text', required)
    .addColumn('privProtocol', 'text', required)
    .addColumn('contextName', 'text', required)
    .addColumn('timeoutMs', 'integer', required)
    .addColumn('retries', 'integer', required)
    .addColumn('sealedSecrets', 'text', required)
    .addColumn('createdAt', 'text', required)
    .addColumn('updatedAt', 'text', required)
    .execute();
}
