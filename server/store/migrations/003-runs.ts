import type { ColumnDefinitionBuilder, Kysely } from 'kysely';

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();

export async function up(db: Kysely<unknown>): Promise<void> {
  // A run outlives its agent, so it keeps the agent's name and no foreign key.
  await db.schema
    .createTable('run')
    .addColumn('id', 'text', (column) => column.primaryKey().notNull())
    .addColumn('userId', 'text', required)
    .addColumn('startedBy', 'text', required)
    .addColumn('agentId', 'text', required)
    .addColumn('agentName', 'text', required)
    .addColumn('request', 'text', required)
    .addColumn('state', 'text', required)
    .addColumn('problem', 'text')
    .addColumn('count', 'integer', required)
    .addColumn('elapsedMs', 'integer', required)
    .addColumn('lastOid', 'text')
    .addColumn('startedAt', 'text', required)
    .execute();
  await db.schema.createIndex('run_startedAt_idx').on('run').column('startedAt').execute();
  await db.schema
    .createTable('runChunk')
    .addColumn('runId', 'text', (column) =>
      column.notNull().references('run.id').onDelete('cascade'),
    )
    .addColumn('number', 'integer', required)
    .addColumn('varbinds', 'bytea', required)
    .addPrimaryKeyConstraint('runChunk_pkey', ['runId', 'number'])
    .execute();
}
