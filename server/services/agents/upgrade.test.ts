import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { migrate } from '@/server/store/migrate';
import * as accounts from '@/server/store/migrations/001-accounts';
import * as agents from '@/server/store/migrations/002-agents';
import { openSqlite } from '@/server/store/database/sqlite';
import { startConsole } from '@/test/console';
import { scratchDirectory } from '@/test/keeping';
import { Vault } from '../secrets/vault';

test('a profile of the first version is for everyone, and keeps its name and secrets', async () => {
  const dataDir = scratchDirectory();
  const secretKey = 'k'.repeat(40);
  const db = openSqlite(dataDir);
  await migrate(db, { '001-accounts': accounts, '002-agents': agents });
  const settings = JSON.stringify({ name: 'Old\tswitch', address: 'LocalHost:9' });
  const sealed = new Vault(secretKey).seal('{"readCommunity":"public"}', 'old');
  const time = new Date().toISOString();
  await sql`insert into agent values ('old', 'old', ${settings}, ${sealed}, ${time}, ${time})`.execute(
    db,
  );
  await db.destroy();

  const server = await startConsole({ dataDir, secretKey, databaseUrl: undefined });
  onTestFinished(() => server.close());
  const operator = await server.addUser({ username: 'operator', role: 'operator' });
  const { body } = await operator.get('/api/agents?search=old+localhost');
  const kept = { sharing: 'everyone', right: 'edit', storedSecrets: ['readCommunity'] };
  expect(body.agents).toMatchObject([kept]);
  expect(body.agents[0].name).toBe('Old\tswitch');
  const refused = await operator.put('/api/agents/old', body.agents[0]);
  expect(refused.body.error.fields.name).toContain('no control characters');
  const edited = await operator.put('/api/agents/old', { ...body.agents[0], name: 'Old switch' });
  expect(edited.body).toMatchObject({ ...kept, revision: 2 });
});
