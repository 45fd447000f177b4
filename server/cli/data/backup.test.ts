import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { serveBuilt } from '@/test/built-server';
import { MIBDECK_BIN, runMibdeck } from '@/test/commands';
import { filesIn, KEY, profileNames, scratchDirectory } from '@/test/keeping';
import { createDatabase } from '@/test/postgres';
import { text } from '@/test/snmp';
import { startWritableDevice } from '@/test/writable-device';

const CONTACT = '1.3.6.1.2.1.1.4.0';

test('kill -9 during writes loses nothing that was acknowledged', async () => {
  const dataDir = scratchDirectory();
  const server = await serveBuilt(dataDir);
  const client = await server.signIn();
  const device = await startWritableDevice(client, { [CONTACT]: text('none') });
  const profiles: string[] = [];
  const applied: string[] = [];
  let killed: Promise<void> | undefined;
  // It dies while it waits for an answer, with other writes under way.
  device.react = () => {
    if (applied.length < 12 || profiles.length < 12) return undefined;
    killed ??= server.kill();
    return { silent: true };
  };

  const untilKilled = async (write: (count: number) => Promise<void>) => {
    try {
      for (let count = 0; ; count++) await write(count);
    } catch (error) {
      if (!killed || !(error instanceof TypeError)) throw error;
    }
  };
  await Promise.all(
    [1, 2, 3].flatMap((number) => [
      untilKilled(async (count) => {
        const name = `profile-${number}-${count}`;
        const profile = { name, address: '127.0.0.1:1', secrets: { readCommunity: name } };
        expect((await client.post('/api/agents', profile)).status).toBe(201);
        profiles.push(name);
      }),
      untilKilled(async (count) => {
        const changes = [{ oid: CONTACT, input: `value-${number}-${count}-end` }];
        const reply = await client.post('/api/changes', { agentId: device.agentId, changes });
        expect(reply.status).toBe(200);
        applied.push(changes[0]!.input);
      }),
    ]),
  );
  await killed;

  const admin = await (await serveBuilt(dataDir)).signIn();
  for (const name of profiles) {
    const { agents } = (await admin.get(`/api/agents?search=${name}`)).body;
    expect(agents).toContainEqual(expect.objectContaining({ name }));
  }
  const { entries } = (await admin.get('/api/audit?action=set&limit=1000')).body;
  const entryOf = (value: string) =>
    entries.find((entry: object) =>
      new RegExp(`"after":"[^,]*${value}`).test(JSON.stringify(entry)),
    );
  const received = device.sets.map(([{ value }]) => String(Buffer.from(value.value)));
  expect(received.length).toBeGreaterThan(applied.length);
  for (const value of received) expect(entryOf(value), value).toBeDefined();
  for (const value of applied) expect(entryOf(value).completedAt).toBeDefined();
  expect(entryOf(received.at(-1)!).outcome).toBe('unknown');
});

test('the commands work beside a running server, and after it', async () => {
  const dataDir = scratchDirectory();
  const mibdeck = (args: string[], env = {}) => runMibdeck([...args, '--data-dir', dataDir], env);
  const server = await serveBuilt(dataDir);
  const admin = await server.signIn();

  const piped = await mibdeck(['backup', '-']);
  expect(piped.stderr).toMatch(/^Saved 1 person, 0 agents.*does not hold the key/s);
  await admin.post('/api/agents', {
    name: 'Later',
    address: '127.0.0.1:1',
    secrets: { readCommunity: 'c' },
  });
  expect(await profileNames(admin)).toEqual(['Later']);
  const args = [MIBDECK_BIN, 'restore', '--replace', '--data-dir', dataDir, '-'];
  const input = Buffer.from(piped.stdout, 'latin1');
  const restored = spawnSync(process.execPath, args, { input, env: { NODE_ENV: 'production' } });
  expect(String(restored.stderr)).toMatch(/^Restored 1 person.*before-restore-/s);
  expect(await profileNames(admin)).toEqual([]);

  const refusal = (words: string) => ({ code: 1, stderr: expect.stringContaining(words) });
  const key = join(dataDir, 'secret.key');
  expect(await mibdeck(['backup', key])).toMatchObject(refusal('is not a Mibdeck backup'));
  expect(await mibdeck(['key', 'rotate'])).toMatchObject(refusal('is using the database'));
  await server.kill('SIGTERM');
  const rotated = await mibdeck(['key', 'rotate'], { MIBDECK_NEW_SECRET_KEY: KEY });
  expect(rotated.stdout).toContain('Everyone must sign in again');

  const before = filesIn(dataDir);
  expect(before['secret.key']).toBe(`${KEY}\n`);
  const moved = await mibdeck(['move'], { DATABASE_URL: await createDatabase() });
  expect(moved).toMatchObject({ code: 0, stdout: expect.stringContaining('Copied 1 person') });
  expect(filesIn(dataDir)).toEqual(before);
});
