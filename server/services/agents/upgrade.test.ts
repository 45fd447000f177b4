import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { migrate } from '@/server/store/migrate';
import * as accounts from '@/server/store/migrations/001-accounts';
import * as agents from '@/server/store/migrations/002-agents';
import { openSqlite } from '@/server/store/database/sqlite';
import { startConsole } from '@/test/console';
import { Vault } from '../secrets/vault';

test('a profile from before sharing is for everyone, and keeps its secrets', async () => {
  const dataDir = mkdtempSync(join(tmpdir(), 'mibdeck-upgrade-'));
  const secretKey = 'k'.repeat(40);
  const db = openSqlite(dataDir);
  await migrate(db, { '001-accounts': accounts, '002-agents': agents });
  const settings = JSON.stringify({ name: 'Old', address: 'LocalHost:9' });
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
  const edited = await operator.put('/api/agents/old', { ...body.agents[0], retries: 0 });
  expect(edited.body).toMatchObject({ ...kept, revision: 2 });
});
