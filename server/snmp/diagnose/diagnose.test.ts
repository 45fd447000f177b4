import dns from 'node:dns/promises';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { listenUdp } from '@/server/agent/listen';
import { fixedObjects } from '@/server/agent/objects';
import { createResponder } from '@/server/agent/responder';
import { closing } from '@/test/closing';
import { freePort } from '@/test/ports';
import { startRelay } from '@/test/relay';
import { exampleTable, hex, text, V2C, V3 } from '@/test/snmp';
import { SNMPD, startSnmpd } from '@/test/snmpd';
import { startUsmDevice } from '@/test/usm-device';
import { Engine } from '../engine';
import { decodeMessage } from '../message/message';
import type { Credentials } from '../target';
import { parseAddress } from '../transport/address';
import { diagnose } from './diagnose';
import type { Diagnosis } from './diagnosis';

vi.mock('node:dns/promises', () => {
  const lookup = vi.fn();
  return { lookup, default: { lookup } };
});

let snmpd: Awaited<ReturnType<typeof startSnmpd>>;
beforeAll(async () => {
  const phrases = `${SNMPD.authPassphrase} AES-256-C ${SNMPD.privPassphrase}`;
  snmpd = await startSnmpd({
    config: [
      `createUser cisco SHA ${phrases}`,
      'rouser cisco priv',
      `createUser plain SHA-256 ${SNMPD.authPassphrase}`,
      'rouser plain auth',
      'rocommunity blind 127.0.0.1 .1.9',
    ],
  });
});
afterAll(() => snmpd.close());

interface Trial {
  to?: number | string;
  tryAlgorithms?: boolean;
  timeoutMs?: number;
}

/** For a trial that has to wait out silence. Others never give up on a slow machine. */
const BRIEF = { timeoutMs: 700 };

function examine(
  credentials: Credentials,
  { to = snmpd.port, tryAlgorithms = false, timeoutMs = 20_000 }: Trial = {},
) {
  const endpoint = parseAddress(typeof to === 'number' ? `127.0.0.1:${to}` : to);
  return diagnose(
    new Engine(),
    { endpoint, credentials, timeoutMs, retries: 0 },
    { tryAlgorithms },
  );
}

/** The failed step and its error code, after checking the steps around it. */
function verdict({ steps, error }: Diagnosis) {
  expect(steps.map(({ outcome }) => outcome).join(' ')).toMatch(/^(passed )*failed( skipped)*$/);
  expect(error!.hint).toBeTruthy();
  return `${steps.find(({ outcome }) => outcome === 'failed')!.step}: ${error!.code}`;
}

describe('a connection test', () => {
  it.each([
    [V2C, 'name reachability authentication read'],
    [V3, 'name reachability discovery user authentication time privacy read'],
  ])('passes each step that the settings call for', async (credentials, names) => {
    const { steps, error, identity, roundTripMs } = await examine(credentials);
    expect(error).toBeUndefined();
    expect(steps.map(({ step }) => step).join(' ')).toBe(names);
    expect(steps.every(({ outcome }) => outcome === 'passed')).toBe(true);
    expect(identity.sysName!.value).toEqual(text(SNMPD.sysName));
    expect(roundTripMs).toBeGreaterThan(0);
  });

  it.each<[string, Credentials, Trial?]>([
    ['authentication: wrong-community', { version: '2c', community: 'wrong' }, BRIEF],
    ['read: empty-view', { version: '2c', community: 'blind' }],
    ['read: empty-view', { version: '1', community: 'blind' }],
    ['discovery: unknown-engine', { ...V3, engineId: hex('8000000001020304') }, BRIEF],
    ['user: unknown-user', { ...V3, securityName: 'nobody' }],
    ['authentication: wrong-digest', { ...V3, authPassphrase: 'another phrase' }],
    ['authentication: wrong-digest', { ...V3, authProtocol: 'MD5' }],
    ['privacy: decryption-error', { ...V3, privPassphrase: 'another phrase' }, BRIEF],
    ['privacy: decryption-error', { ...V3, privProtocol: 'DES' }, BRIEF],
    ['privacy: unsupported-level', { ...V3, securityName: 'plain' }],
    ['read: unknown-context', { ...V3, contextName: 'vlan-9' }, BRIEF],
    ['read: error-status', { ...V3, securityLevel: 'authNoPriv' }],
  ])('of snmpd fails at %s', async (expected, credentials, trial) => {
    expect(verdict(await examine(credentials, trial))).toBe(expected);
  });

  it('tells an unknown name, a closed port and silence apart', async () => {
    vi.mocked(dns.lookup).mockRejectedValueOnce(new Error('ENOTFOUND'));
    expect(verdict(await examine(V2C, { to: 'nowhere.invalid' }))).toBe('name: unknown-host');
    const silent = closing(await listenUdp(() => undefined));
    for (const credentials of [V2C, V3]) {
      const closed = { to: await freePort() };
      expect(verdict(await examine(credentials, closed))).toBe('reachability: port-closed');
      expect(verdict(await examine(credentials, { to: silent.port, timeoutMs: 50 }))).toBe(
        'reachability: timeout',
      );
    }
  });

  it('finds that a device speaks only v1', async () => {
    const respond = createResponder(fixedObjects(exampleTable(1, 1)), { community: 'public' });
    const { port } = closing(
      await listenUdp((bytes) =>
        decodeMessage(bytes).version === '1' ? respond(bytes) : undefined,
      ),
    );
    expect(verdict(await examine(V2C, { ...BRIEF, to: port }))).toBe('read: wrong-version');
    expect((await examine({ ...V2C, version: '1' }, { to: port })).error).toBeUndefined();
  });

  it('names a clock that cannot be kept, and silence after discovery', async () => {
    const device = Object.assign(closing(await startUsmDevice()), { boots: 0x7fffffff });
    expect(verdict(await examine(V3, { to: device.port }))).toBe('time: not-in-time-window');
    const relay = closing(await startRelay(snmpd.port));
    relay.onRequest = (bytes, pass) => bytes.includes(SNMPD.user) || pass();
    expect(verdict(await examine(V3, { ...BRIEF, to: relay.port }))).toBe(
      'user: silent-after-discovery',
    );
  });

  it('offers the pair that works, only when asked', async () => {
    const credentials = { ...V3, securityName: 'cisco' };
    expect(await examine(credentials)).toMatchObject({
      canTryAlgorithms: true,
      workingAlgorithms: undefined,
    });
    const search = { tryAlgorithms: true };
    const { workingAlgorithms } = await examine(credentials, search);
    expect(workingAlgorithms).toEqual({ authProtocol: 'SHA', privProtocol: 'AES-256-C' });
    const wrong = await examine({ ...credentials, authPassphrase: 'another phrase' }, search);
    expect(wrong.workingAlgorithms).toBeUndefined();
  });
});
