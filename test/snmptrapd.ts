import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startDaemon } from './daemon';
import { freePort } from './ports';
import { SNMPD } from './snmpd';

/** The sender's engine ID for which `SNMPD.user` may send SNMPv3 traps. Informs need none. */
export const SENDER_ENGINE_ID = '80007ed90474657374';

interface SnmptrapdOptions {
  /** More lines of snmptrapd.conf. */
  config?: string[];
  /** More addresses to listen on, beside UDP on `port`. */
  listen?: string[];
  port?: number;
}

/**
 * Starts a private snmptrapd on loopback, which takes any community, and `SNMPD.user`. It logs a
 * notification as `SECURITY | VARBIND | VARBIND…` with numeric OIDs. In SNMPv1, the enterprise,
 * agent address, generic and specific trap and uptime come before the varbinds.
 */
export async function startSnmptrapd(options: SnmptrapdOptions = {}) {
  const port = options.port ?? (await freePort());
  const directory = mkdtempSync(join(tmpdir(), 'mibdeck-snmptrapd-'));
  const file = join(directory, 'test.conf');
  const user = `${SNMPD.user} ${SNMPD.authProtocol} ${SNMPD.authPassphrase} ${SNMPD.privProtocol} ${SNMPD.privPassphrase}`;
  const lines = [
    'disableAuthorization yes',
    `createUser ${user}`,
    `createUser -e 0x${SENDER_ENGINE_ID} ${user}`,
    'format1 <<%P | %N %a %w %q %T | %V | %v>>\\n',
    'format2 <<%P | %V | %v>>\\n',
    ...(options.config ?? []),
  ];
  writeFileSync(file, `${lines.join('\n')}\n`);

  const listen = [`udp:127.0.0.1:${port}`, ...(options.listen ?? [])].join(',');
  // -X keeps it from looking for this host's AgentX master.
  const daemon = await startDaemon('snmptrapd', ['-n', '-X', '-On', '-c', file, listen], directory);

  const received = () => [...daemon.log().matchAll(/^<<(.*?)>>$/gms)].map(([, text]) => text!);
  let taken = 0;
  return {
    pid: daemon.pid,
    port,
    address: `127.0.0.1:${port}`,
    log: daemon.log,
    received,
    /** Waits for the first notification that no earlier call has given. */
    async next() {
      const index = taken++;
      await daemon.logged(() => received().length > index);
      return received()[index]!;
    },
    async close() {
      await daemon.kill();
      rmSync(directory, { recursive: true, force: true });
    },
  };
}
