import { connect } from 'node:net';
import { Client as Database } from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { encodeCommunityMessage } from '@/server/snmp/message/message';
import { varbindsOf } from '@/server/snmp/notify/notification';
import { serveBuilt } from '@/test/built-server';
import { closing } from '@/test/closing';
import { runCommand } from '@/test/commands';
import { KEY, scratchDirectory } from '@/test/keeping';
import { consoleForTest } from '@/test/open-console';
import { createMigratedDatabase } from '@/test/postgres';
import { COMMUNITY, startScriptedAgent } from '@/test/scripted-agent';
import { EXAMPLE } from '@/test/snmp';
import { inform, receiverOf, trapsOf, untilReceiver } from '@/test/traps';
import { eventually } from '@/test/waiting';
import { startWatchedDevice, UPTIME } from '@/test/watched-device';

const SETTINGS = {
  MIBDECK_LOG_FORMAT: 'json',
  MIBDECK_TRAP_PORT: '0',
  MIBDECK_TRAP_HOST: '127.0.0.1',
  MIBDECK_DEMO: 'off',
};

const entriesOf = (log: string) =>
  log
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

/** Each number gives another notification, so that none is folded into an earlier one. */
function trapNumbered(number: number): Uint8Array {
  const varbinds = varbindsOf({
    kind: 'trap',
    trapOid: [...EXAMPLE, 0, number],
    uptime: 1,
    varbinds: [],
  });
  const pdu = { type: 'Trap', requestId: number, errorStatus: 0, errorIndex: 0 } as const;
  return encodeCommunityMessage({
    version: '2c',
    community: Buffer.from(COMMUNITY),
    pdu: { ...pdu, varbinds },
  });
}

test('SIGTERM ends runs, sockets and watches in order, and loses nothing', async () => {
  const dataDir = scratchDirectory();
  const device = closing(await startScriptedAgent(100));
  device.fault.after = 1;
  const server = await serveBuilt(dataDir, SETTINGS);
  const admin = await server.signIn();
  const agentId = await admin.addAgent({ ...device.profile, timeoutMs: 30_000 });
  const { id } = await admin.startRun({ agentId, operation: 'walk', oids: ['ifDescr'] });
  const { count } = await admin.waitForRun(id, (run) => run.count > 0);
  const watchedId = await admin.addAgent(closing(await startWatchedDevice()).profile);
  await admin.create('/api/watches', {
    name: 'uptime',
    agentId: watchedId,
    oids: [UPTIME],
    intervalSeconds: 1,
  });
  const tab = await admin.connect();
  const trap = await inform(admin, COMMUNITY);

  expect(await server.kill('SIGTERM')).toBe(0);
  expect(await tab.closed).toBe(1001);
  const entries = entriesOf(server.output());
  expect(entries.filter(({ level }) => level === 'error')).toEqual([]);
  expect(entries.at(-1)).toMatchObject({ level: 'info', msg: 'stopped' });

  const { admin: reader } = await consoleForTest({ dataDir, databaseUrl: undefined, demo: false });
  const ended = await reader.waitForRun(id);
  expect(ended).toMatchObject({ state: 'failed', problem: { code: 'run-interrupted' } });
  expect(ended.count).toBeGreaterThanOrEqual(count);
  expect(await trapsOf(reader)).toMatchObject([{ id: trap.id }]);
  expect((await reader.get('/api/watches')).body.watches).toMatchObject([{ name: 'uptime' }]);
});

test('SIGTERM stores the traps that were received and still wait', async () => {
  // Several batches, since closing the database would in any case wait for the one under way.
  const count = 1000;
  const DATABASE_URL = await createMigratedDatabase();
  const server = await serveBuilt(scratchDirectory(), {
    ...SETTINGS,
    DATABASE_URL,
    MIBDECK_SECRET_KEY: KEY,
  });
  const admin = await server.signIn();
  await admin.addAgent({ address: '127.0.0.1:1', secrets: { readCommunity: COMMUNITY } });
  const { listeners } = await receiverOf(admin);

  const database = new Database(DATABASE_URL);
  await database.connect();
  onTestFinished(() => database.end());
  await database.query('begin; lock table trap in exclusive mode');
  const sender = connect(listeners.find(({ transport }) => transport === 'tcp')!.port, '127.0.0.1');
  sender.on('error', () => sender.destroy());
  sender.write(Buffer.concat(Array.from({ length: count }, (_, at) => trapNumbered(at + 1))));
  expect(await untilReceiver(admin, ({ waiting }) => waiting === count)).toMatchObject({
    stored: 0,
  });

  const exited = server.kill('SIGTERM');
  await eventually(() => expect(admin.get('/api/health')).rejects.toThrow());
  await database.query('commit');
  expect(await exited).toBe(0);
  expect((await database.query('select count(*)::int from trap')).rows).toEqual([{ count }]);
});

test('a stop that hangs is cut short after the delay and the patience, and says so', async () => {
  const moduleAt = (path: string) => JSON.stringify(new URL(path, import.meta.url));
  const program = `
    import { stopAsked } from ${moduleAt('stop.ts')};
    import { createLog } from ${moduleAt('../../services/log.ts')};
    void stopAsked(0.02, createLog('info'), 0.03);
    setInterval(() => {}, 1000);
    process.kill(process.pid, 'SIGTERM');`;
  const flags = ['--import', 'tsx', '--input-type', 'module'];
  const { code, stdout, stderr } = await runCommand(process.execPath, [
    ...flags,
    '--eval',
    program,
  ]);
  expect([code, stderr]).toEqual([1, '']);
  expect(entriesOf(stdout)).toMatchObject([
    { level: 'info', msg: 'stopping', signal: 'SIGTERM' },
    { level: 'error', msg: 'could not stop in time', seconds: 0.05 },
  ]);
});
