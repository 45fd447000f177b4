import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { closing } from '@/test/closing';
import { startConsole } from '@/test/console';
import { text } from '@/test/snmp';
import { inform, LINK_DOWN, ON_LOOPBACK } from '@/test/traps';
import { eventually } from '@/test/waiting';
import { startWatchedDevice } from '@/test/watched-device';

const HOSTILE = '=HYPERLINK("x");@SUM(1)\r\n+2\x1b[2J\u009b1m\u202e';
/** A name may hold no control character. */
const HOSTILE_NAME = HOSTILE.replace(/\p{Cc}/gu, '');
const IF_ENTRY = '1.3.6.1.2.1.2.2.1';

test('a name, a value or a trap is no formula in any export, and no escape in a header or the log', async () => {
  const server = closing(await startConsole({ trapListen: ON_LOOPBACK, limits: { secondMs: 30 } }));
  const device = closing(
    await startWatchedDevice({
      [`${IF_ENTRY}.2.1`]: text(HOSTILE),
      [`${IF_ENTRY}.5.1`]: { type: 'Gauge32', value: 1 },
    }),
  );
  const admin = await server.signIn();
  const agentId = await admin.addAgent({ ...device.profile, name: HOSTILE_NAME });
  const watch = await admin.create('/api/watches', {
    name: 'w',
    agentId,
    oids: ['ifSpeed'],
    intervalSeconds: 1,
  });
  const run = await admin.run({ agentId, operation: 'walk', oids: ['ifTable'] });
  await inform(admin, 'watched', `${LINK_DOWN} ${IF_ENTRY}.2.1 s ${HOSTILE}`);

  for (const path of [
    `/runs/${run.id}/export`,
    `/watches/${watch.id}/export`,
    '/traps/export',
    '/audit/export',
    '/agent-exports',
  ]) {
    const { text: csv, headers } = await eventually(async () => {
      const reply = await admin.get(`/api${path}?format=csv`);
      expect(reply.text, path).toContain('HYPERLINK');
      return reply;
    });
    // Some spreadsheets part cells at semicolons, whatever the quotes.
    const cells = (parse(csv, { bom: true }) as string[][])
      .flat()
      .flatMap((cell) => cell.split(';'));
    expect(
      cells.filter((cell) => /^\s*[-=+@]/.test(cell)),
      path,
    ).toEqual([]);
    expect(headers.get('Content-Disposition'), path).toMatch(/^attachment; filename="[\w.-]+"$/);
  }

  const line = await eventually(() => {
    const found = server.logLines.find((each) => each.includes('run ended'));
    expect(found).toBeDefined();
    return found!;
  });
  expect(JSON.parse(line).agent).toBe(HOSTILE_NAME);
  expect(server.logLines.map((each) => each.trimEnd()).join()).not.toMatch(/[\p{Cc}\u202e]/u);
});
