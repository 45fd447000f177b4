import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { AUTH_PROTOCOLS, PRIV_PROTOCOLS } from '@/lib/security';
import { closing } from '@/test/closing';
import { runCommand, runMibdeck } from '@/test/commands';
import { startRelay } from '@/test/relay';
import { hex, oid, sessionTo, SYS_NAME, text, V3 } from '@/test/snmp';
import { SNMPD, startSnmpd } from '@/test/snmpd';
import { get } from '../../operations';
import { localiseKey, masterKey } from './keys';

const { authPassphrase, privPassphrase } = SNMPD;
const ENGINE_ID = '80007ed9050a0b0c0d';
const pairs = AUTH_PROTOCOLS.flatMap((hash) =>
  [undefined, ...PRIV_PROTOCOLS.filter((cipher) => cipher !== '3DES')].map((cipher) => ({
    hash,
    cipher,
    user: `${hash}+${cipher ?? 'none'}`,
  })),
);

describe('against snmpd', () => {
  let snmpd: Awaited<ReturnType<typeof startSnmpd>>;
  beforeAll(async () => {
    const users = pairs.flatMap(({ hash, cipher, user }) => [
      `createUser ${user} ${hash} ${authPassphrase} ${cipher ? `${cipher} ${privPassphrase}` : ''}`,
      `rouser ${user} ${cipher ? 'priv' : 'auth'}`,
    ]);
    snmpd = await startSnmpd({ config: [`exactEngineID 0x${ENGINE_ID}`, ...users] });
  });
  afterAll(() => snmpd.close());

  it('there are 42 pairs', () => expect(pairs).toHaveLength(42));

  it.each(pairs)('$user', async ({ hash, cipher, user }) => {
    const credentials = {
      ...V3,
      securityName: user,
      securityLevel: cipher ? 'authPriv' : 'authNoPriv',
      authProtocol: hash,
      privProtocol: cipher,
    } as const;
    const [sysName] = await get(sessionTo(snmpd.port, { credentials }), [SYS_NAME]);
    expect(sysName!.value).toEqual(text(SNMPD.sysName));
  });

  const master = (phrase: string) => masterKey('SHA', Buffer.from(phrase));
  const local = (phrase: string) => localiseKey('SHA', master(phrase), hex(ENGINE_ID));
  const key = (bytes: Buffer) => `0x${bytes.toString('hex')}`;
  const phrases = `-A ${authPassphrase} -X ${privPassphrase}`;
  const masters = `-3m ${key(master(authPassphrase))} -3M ${key(master(privPassphrase))}`;
  const locals = `-3k ${key(local(authPassphrase))} -3K ${key(local(privPassphrase))}`;

  it.each([
    ['the default algorithms', `-u MD5+DES ${phrases}`],
    ['master keys', `-u SHA+AES -a SHA -x AES ${masters}`],
    ['localised keys', `-u SHA+DES -a sha1 -x des ${locals}`],
    ['master keys that need extending', `-u SHA+AES-256-C -a SHA -x AES-256-C ${masters}`],
    ['a context engine ID', `-u MD5+DES ${phrases} -E ${ENGINE_ID}`],
    ['a wrong clock', `-u MD5+DES ${phrases} -e 0x${ENGINE_ID} -Z 77,99999`],
  ])('the command takes %s as snmpget does', async (_name, options) => {
    const args = [
      '-m',
      '',
      ...`-v3 -t 20 -l authPriv ${options} ${snmpd.address} .1.3.6.1.2.1.1.5.0`.split(' '),
    ];
    const ours = await runMibdeck(['get', ...args]);
    expect(ours.stdout).toContain(SNMPD.sysName);
    if (!options.includes('-Z')) expect(ours).toEqual(await runCommand('snmpget', args));
  });

  it('a given engine ID and clock save discovery', async () => {
    const [boots, time] = await get(sessionTo(snmpd.port), [
      oid('1.3.6.1.6.3.10.2.1.2.0'),
      oid('1.3.6.1.6.3.10.2.1.3.0'),
    ]);
    const clock = {
      boots: (boots!.value as { value: number }).value,
      time: (time!.value as { value: number }).value,
    };
    const relay = closing(await startRelay(snmpd.port));
    await get(sessionTo(relay.port, { credentials: { ...V3, engineId: hex(ENGINE_ID), clock } }), [
      SYS_NAME,
    ]);
    expect(relay.requests).toHaveLength(1);
  });
});

describe('3DES against pysnmp, since snmpd lacks it', () => {
  it('works with each hash', async () => {
    const script = new URL('../../../../test/pysnmp-agent.py', import.meta.url).pathname;
    const agent = spawn('/usr/bin/python3', [script, authPassphrase, privPassphrase], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    closing({ close: () => agent.kill() });
    const port = Number(await once(agent.stdout, 'data'));
    for (const hash of AUTH_PROTOCOLS) {
      const credentials = {
        ...V3,
        securityName: hash,
        authProtocol: hash,
        privProtocol: '3DES',
      } as const;
      const [sysDescr] = await get(sessionTo(port, { credentials }), [oid('1.3.6.1.2.1.1.1.0')]);
      expect(String((sysDescr!.value as { value: Buffer }).value)).toContain('PySNMP');
    }
  });
});
