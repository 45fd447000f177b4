import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { loadMib } from '@/server/mib/load';
import { baseDirectory } from '@/server/mib/sources/base';
import { DEMO_MODULE } from '@/server/mib/sources/demo-module';
import { decodeMessage } from '@/server/snmp/message/message';
import { closing } from '@/test/closing';
import { runCommand } from '@/test/commands';
import { corpusPath, hasCorpus } from '@/test/corpus';
import { startDemoAgent } from './demo-agent';

const folder = mkdtempSync(join(tmpdir(), 'mibdeck-demo-'));
writeFileSync(join(folder, DEMO_MODULE.file), DEMO_MODULE.text);
afterAll(() => rmSync(folder, { recursive: true }));

const MIBS = ['-M', `${baseDirectory()}:${folder}`, '-m', 'MIBDECK-DEMO-MIB:IF-MIB:RFC1213-MIB'];
const LLDP_NAMES = '.1.0.8802.1.1.2.1.4.1.1.9';

/** The demo, Net-SNMP's tools aimed at it, and each trap's OID with its ifIndex. */
async function start() {
  const receiver = createSocket('udp4').bind(0, '127.0.0.1');
  await once(receiver, 'listening');
  closing({ close: async () => void receiver.close() });
  const traps: string[] = [];
  receiver.on('message', (bytes) => {
    const message = decodeMessage(bytes);
    if (message.version !== '2c') return;
    const values = message.pdu.varbinds.map(({ value }) => ('value' in value ? value.value : ''));
    traps.push(`${String(values[1]).replaceAll(',', '.')} ${values[2]}`);
  });
  const demo = closing(await startDemoAgent((error) => expect.unreachable(String(error))));
  demo.sendTrapsTo({ host: '127.0.0.1', port: receiver.address().port, community: 'traps' });
  const tool = (name: string, operands: string, options = '-OqvUe', as = demo.writeCommunity) =>
    runCommand(name, [
      ...MIBS,
      '-v2c',
      `-c${as}`,
      '-t20',
      '-Ir',
      options,
      demo.address,
      ...operands.split(' '),
    ]);
  return {
    demo,
    traps,
    tool,
    get: async (oids: string) => (await tool('snmpget', oids)).stdout.trim().split('\n'),
    set: async (operands: string, as?: string) =>
      /Reason: (\w+)/.exec((await tool('snmpset', operands, '-Oq', as)).stderr)?.[1] ?? 'done',
  };
}

test('its MIB compiles without a diagnostic', () => {
  const mib = loadMib({ directories: [folder], modules: ['MIBDECK-DEMO-MIB'] });
  expect(mib.modules.has('MIBDECK-DEMO-MIB')).toBe(true);
  expect(mib.diagnostics.filter(({ module }) => module === 'MIBDECK-DEMO-MIB')).toEqual([]);
});

test('Net-SNMP walks 48 ports in order, with the types that the MIBs give', async () => {
  const { tool } = await start();
  const { stdout, stderr } = await tool('snmpbulkwalk', '.1', '-Os');
  expect(stderr).not.toMatch(/not increasing|MIBDECK-DEMO/);
  expect(stdout).not.toContain('Wrong Type');
  expect(stdout).toMatch(/^sysDescr\.0 = .*simulated/m);
  expect(stdout.match(/^ifHCInOctets\.\d+ = Counter64/gm)).toHaveLength(48);
  expect(stdout).toContain('ifSpeed.48 = Gauge32: 4294967295');
  expect(stdout).toContain('demoVlanPorts.10 = Gauge32: 24');
  expect(stdout).toContain('ipAdEntIfIndex.192.0.2.2 = INTEGER: 47');
});

test.skipIf(!hasCorpus)(
  'the standard modules name the rest, and agree with its types',
  async () => {
    const { demo } = await start();
    const { stdout } = await runCommand('snmpbulkwalk', [
      ...['-M', `${corpusPath('mibs', 'standard')}:${folder}`, '-m', 'ALL', '-Os', '-t10'],
      ...['-v2c', `-c${demo.community}`, demo.address, '.1'],
    ]);
    expect(stdout).not.toMatch(/Wrong Type|^(iso|mib-2|enterprises|\w+Entry)\./m);
    expect(stdout).toContain('hrStorageType.2 = OID: hrStorageFlashMemory');
    expect(stdout).toContain('entPhysicalClass.3 = INTEGER: powerSupply(6)');
    expect(stdout).toMatch(/lldpRemSysCapEnabled\.0\.47\.1 = BITS: 28 bridge\(2\) router\(4\)/);
  },
);

test('a port that is shut stops counting, loses its neighbour and tells of it', async () => {
  const { get, set, traps } = await start();
  const read = () => get(`ifOperStatus.47 ifHCInOctets.47 ${LLDP_NAMES}.0.47.1`);
  const [up, later] = [await read(), await read()];
  expect([up[0], up[2]]).toEqual(['1', '"core-1.example.net"']);
  expect(Number(later[1])).toBeGreaterThan(Number(up[1]));

  expect(await set('ifAdminStatus.47 i 2')).toBe('done');
  const shut = await read();
  expect(shut).toEqual(['2', expect.any(String), expect.stringContaining('No Such')]);
  expect(await read()).toEqual(shut);

  // None of these moves a link whose traps are on.
  await set('ifAdminStatus.47 i 2 ifAdminStatus.41 i 2');
  await set('ifLinkUpDownTrapEnable.5 i 2 ifAdminStatus.5 i 2');
  expect(await set('ifAdminStatus.6 i 2 ifAdminStatus.7 i 3')).toBe('wrongValue');
  await set('ifAdminStatus.47 i 1');
  await vi.waitFor(
    () => expect(traps).toEqual(['1.3.6.1.6.3.1.1.5.3 47', '1.3.6.1.6.3.1.1.5.4 47']),
    { timeout: 20_000 },
  );
  expect(await get('ifOperStatus.5 ifOperStatus.6 ifOperStatus.47')).toEqual(['2', '1', '1']);
});

test('values are written only with the write community, and within their syntax', async () => {
  const { demo, get, set } = await start();
  expect(await set('ifAlias.1 s Lobby sysLocation.0 s Attic', demo.community)).toBe('noAccess');
  expect(await set(`ifAlias.1 s ${'x'.repeat(65)}`)).toBe('wrongLength');
  expect(await set('ifAlias.49 s Lobby')).toBe('noCreation');
  expect(await set('ifDescr.1 s Lobby')).toBe('notWritable');
  expect(await set('ifAlias.1 s Lobby sysLocation.0 s Attic')).toBe('done');
  expect((await get('ifAlias.1 sysLocation.0')).join()).toMatch(/^"?Lobby"?,"?Attic"?$/);
});

test('a VLAN is created either way, and cannot go while it has a port', async () => {
  const { get, set } = await start();
  expect(await set('demoVlanStatus.50 i 4')).toBe('inconsistentValue');
  expect(await set('demoVlanStatus.4095 i 4 demoVlanName.4095 s far')).toBe('noCreation');
  expect(await set('demoVlanStatus.50 i 4 demoVlanName.50 s guests')).toBe('done');
  expect(await set('demoVlanStatus.60 i 5')).toBe('done');
  expect(await get('demoVlanStatus.50 demoVlanStatus.60')).toEqual(['1', '3']);

  expect(await set('demoPortVlan.1 i 60')).toBe('inconsistentValue');
  expect(await set('demoPortVlan.1 i 50 demoVlanStatus.50 i 6')).toBe('inconsistentValue');
  expect(await set('demoVlanStatus.50 i 6 demoPortVlan.1 i 50')).toBe('inconsistentValue');
  expect(await set('demoPortVlan.1 i 50')).toBe('done');
  expect(await get('demoVlanPorts.50 demoVlanPorts.10')).toEqual(['1', '23']);
  expect(await set('demoVlanStatus.50 i 6')).toBe('inconsistentValue');
  expect(await set('demoVlanStatus.50 i 2')).toBe('inconsistentValue');

  await set('demoPortVlan.1 i 10');
  expect(await set('demoVlanStatus.50 i 6')).toBe('done');
  expect(await get('demoVlanName.50')).toEqual([expect.stringContaining('No Such Instance')]);
});
