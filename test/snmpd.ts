import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startDaemon } from './daemon';
import { freePort } from './ports';

/** What every test snmpd accepts. */
export const SNMPD = {
  readCommunity: 'public',
  writeCommunity: 'private',
  user: 'ops',
  authProtocol: 'SHA-256',
  authPassphrase: 'auth-phrase-1',
  privProtocol: 'AES',
  privPassphrase: 'priv-phrase-2',
  sysName: 'lab-snmpd',
  sysLocation: 'Rack 4',
} as const;

interface SnmpdOptions {
  /** More lines of snmpd.conf. */
  config?: string[];
  /** More addresses to listen on, beside UDP on `port`. */
  listen?: string[];
  port?: number;
  /** Its SNMPCONFPATH and persistent state. The default is a new folder, removed on close. */
  directory?: string;
}

/**
 * Starts a private snmpd on loopback. `SNMPD.writeCommunity` and `SNMPD.user` may write everything.
 * Set sysContact.0, snmpEnableAuthenTraps.0, snmpTargetSpinLock.0, or rows of snmpNotifyTable.
 * snmpd refuses what its configuration fixes, so sysName.0 and sysLocation.0 give notWritable.
 * Its snmpSetSerialNo.0 gives wrongLength, to snmpset too.
 */
export async function startSnmpd(options: SnmpdOptions = {}) {
  const port = options.port ?? (await freePort());
  const directory = options.directory ?? mkdtempSync(join(tmpdir(), 'mibdeck-snmpd-'));
  const file = join(directory, 'test.conf');
  const lines = [
    `agentAddress ${[`udp:127.0.0.1:${port}`, ...(options.listen ?? [])].join(',')}`,
    `rocommunity ${SNMPD.readCommunity} 127.0.0.0/8`,
    `rwcommunity ${SNMPD.writeCommunity} 127.0.0.0/8`,
    `createUser ${SNMPD.user} ${SNMPD.authProtocol} ${SNMPD.authPassphrase} ${SNMPD.privProtocol} ${SNMPD.privPassphrase}`,
    `rwuser ${SNMPD.user} priv`,
    `sysName ${SNMPD.sysName}`,
    `sysLocation ${SNMPD.sysLocation}`,
    'dontLogTCPWrappersConnects yes',
    ...(options.config ?? []),
  ];
  writeFileSync(file, `${lines.join('\n')}\n`);

  // Installed software is left out: listing it takes snmpd seconds.
  const daemon = await startDaemon(
    'snmpd',
    ['-c', file, '-I', '-smux,hrSWInstalledTable'],
    directory,
  );

  return {
    port,
    address: `127.0.0.1:${port}`,
    log: daemon.log,
    async close() {
      await daemon.kill();
      if (!options.directory) rmSync(directory, { recursive: true, force: true });
    },
  };
}
