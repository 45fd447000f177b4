import { describe, expect, it, vi } from 'vitest';
import { AUTH_PROTOCOLS, PRIV_PROTOCOLS } from '@/lib/security';
import { get } from '@/server/snmp/operations';
import { AS, LAB_ENGINE_ID, LAB_USER, startLabAgent } from '@/test/lab-agent';
import { sessionTo, SYS_NAME, text } from '@/test/snmp';
import { PERMISSIONS, type User } from '../access';

const NAME = '.1.3.6.1.2.1.1.5.0';
const COLD_START = '5 .1.3.6.1.6.3.1.1.5.1';
const userWith = (changes: Partial<User['usm']>, tag?: string): User => ({
  usm: { ...LAB_USER, ...changes },
  permissions: PERMISSIONS,
  tag,
});

describe('USM as the authority', () => {
  it('answers snmpget with each hash and each cipher', async () => {
    const ciphers = PRIV_PROTOCOLS.filter((cipher) => cipher !== '3DES');
    const pairs = AUTH_PROTOCOLS.map((authProtocol, at) => ({
      authProtocol,
      // The short hashes get the long ciphers, whose keys must be extended.
      privProtocol: ciphers.at(-1 - at)!,
    }));
    const { tool } = await startLabAgent({ users: () => pairs.map((pair) => userWith(pair)) });
    for (const { authProtocol, privProtocol } of pairs) {
      const flags = `${AS[3]} -a${authProtocol} -x${privProtocol} -Oqv`;
      expect(await tool('snmpget', flags, NAME), flags).toBe('"lab"\n');
    }
  });

  it('answers with 3DES, which Net-SNMP lacks', async () => {
    const user = userWith({ privProtocol: '3DES' });
    const { port } = await startLabAgent({ users: () => [user] });
    const varbinds = await get(sessionTo(port, { credentials: user.usm }), [SYS_NAME]);
    expect(varbinds).toMatchObject([{ value: text('lab') }]);
  });

  it.each([
    ['-ustranger', 'Unknown user name', 'unknown-user'],
    ['-Awrong-phrase', 'Authentication failure', 'wrong-digest'],
    ['-Xwrong-phrase', 'Decryption error', 'decryption-error'],
    ['-lauthNoPriv', 'Unsupported security level', 'level-too-low'],
    ['-nelsewhere', 'Bad context specified', 'unknown-context'],
  ])('reports %s, and does not count discovery as a rejection', async (flag, said, reason) => {
    const { tool, reasons } = await startLabAgent();
    expect(await tool('snmpget', `${AS[3]} ${flag}`, NAME)).toContain(said);
    expect(reasons()).toEqual([reason]);
  });

  it('takes a lower level where seclevel allows, and none above what the user has', async () => {
    const users = () => [userWith({ securityLevel: 'authNoPriv' })];
    const { tool, reasons } = await startLabAgent({ users, seclevel: 'noAuthNoPriv' });
    expect(await tool('snmpget', `${AS[3]} -lnoAuthNoPriv -Oqv`, NAME)).toBe('"lab"\n');
    expect(await tool('snmpget', AS[3], NAME)).toContain('Unsupported security level');
    expect(reasons()).toEqual(['unsupported-level']);
  });

  it('tells its clock to a manager that knows only its engine ID', async () => {
    const { tool, reasons } = await startLabAgent();
    const flags = `${AS[3]} -r1 -e${LAB_ENGINE_ID.toString('hex')} -Oqv`;
    const bootsAndMisses = '.1.3.6.1.6.3.10.2.1.2.0 .1.3.6.1.6.3.15.1.1.2.0';
    expect(await tool('snmpget', flags, bootsAndMisses)).toBe('7\n1\n');
    expect(reasons()).toEqual([]);
  });

  it.each([
    [{ boots: 6, time: 1000 }, ['not-in-time-window']],
    [{ boots: 7, time: 840 }, ['not-in-time-window']],
    [{ boots: 7, time: 1140 }, []],
  ])('judges the stamp %o by its window', async (clock, rejected) => {
    const { port, reasons } = await startLabAgent({ ageMs: 1_000_000 });
    const credentials = { ...LAB_USER, engineId: LAB_ENGINE_ID, clock };
    const varbinds = await get(sessionTo(port, { credentials }), [SYS_NAME]);
    expect(varbinds).toMatchObject([{ value: text('lab') }]);
    expect(reasons()).toEqual(rejected);
  });
});

describe('USM for traps', () => {
  it("follows each sender's clock, and rejects a trap from before it", async () => {
    const { tool, notifications, reasons } = await startLabAgent();
    const sent = ['01 -Z5,1000', '01 -Z5,900', '01 -Z5,800', '01 -Z4,2000', '02 -Z1,1', '01 -Z6,1'];
    for (const each of sent) await tool('snmptrap', `${AS[3]} -e80007ed905${each}`, COLD_START);
    await vi.waitFor(() => expect(notifications).toHaveLength(4), 20_000);
    expect(notifications.map(({ engineId }) => engineId?.at(-1))).toEqual([1, 1, 2, 1]);
    expect(reasons()).toEqual(['not-in-time-window', 'not-in-time-window']);
  });

  it('finds which of the users with one name sent it', async () => {
    const users = [
      userWith({ authPassphrase: 'another-phrase' }, 'other digest'),
      userWith({ privPassphrase: 'another-phrase' }, 'other cipher key'),
      userWith({}, 'right'),
    ];
    const { tool, notifications } = await startLabAgent({ users: () => users });
    await tool('snmptrap', `${AS[3]} -e80007ed90501`, COLD_START);
    await vi.waitFor(() => expect(notifications).toMatchObject([{ tag: 'right' }]), 20_000);
  });
});
