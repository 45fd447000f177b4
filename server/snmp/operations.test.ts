import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ERROR_STATUSES } from '@/lib/error-status';
import { MibdeckError } from '@/lib/errors';
import { runCommand } from '@/test/commands';
import { drain, oid, sessionTo, SYS_NAME, text, V2C, V3 } from '@/test/snmp';
import { SNMPD, startSnmpd } from '@/test/snmpd';
import { get, getBulk, getNext, set } from './operations';
import { walk } from './walk/walk';

let snmpd: Awaited<ReturnType<typeof startSnmpd>>;
beforeAll(async () => void (snmpd = await startSnmpd()));
afterAll(() => snmpd.close());

const SYS_CONTACT = oid('1.3.6.1.2.1.1.4.0');
const location = { oid: oid('1.3.6.1.2.1.1.6.0'), value: text(SNMPD.sysLocation) };
const communities = { community: 'public', writeCommunity: 'private' };

describe.each([{ version: '1', ...communities }, { version: '2c', ...communities }, V3] as const)(
  'operations on snmpd in v$version',
  (credentials) => {
    const session = () => sessionTo(snmpd.port, { credentials });

    it('get next', async () => {
      expect(await getNext(session(), [SYS_NAME])).toEqual([location]);
    });

    it('set what snmpget then reads', async () => {
      await set(session(), [{ oid: SYS_CONTACT, value: text(`desk ${credentials.version}`) }]);
      const args = [
        '-v2c',
        '-cpublic',
        '-t20',
        '-m',
        '',
        '-Ov',
        snmpd.address,
        '.1.3.6.1.2.1.1.4.0',
      ];
      expect((await runCommand('snmpget', args)).stdout).toBe(
        `STRING: "desk ${credentials.version}"\n`,
      );
    });

    it('name the varbind that a set failed on', async () => {
      const wrong = [{ oid: SYS_CONTACT, value: { type: 'Integer', value: 1 } as const }];
      await expect(set(session(), wrong)).rejects.toThrow(
        /\((badValue|wrongType) at 1.3.6.1.2.1.1.4.0\)/,
      );
    });

    it('walk a leaf by reading it, and an absent subtree to nothing', async () => {
      expect(await drain(walk(session(), location.oid))).toEqual({ varbinds: [location] });
      expect(await drain(walk(session(), oid('1.3.6.1.2.1.1.99')))).toEqual({ varbinds: [] });
    });
  },
);

describe('operations', () => {
  it('give exceptions as values', async () => {
    const varbinds = await get(sessionTo(snmpd.port), [oid('1.3.6.1.2.1.1.5.1'), oid('1.9')]);
    expect(varbinds.map(({ value }) => value.type)).toEqual(['noSuchInstance', 'noSuchObject']);
  });

  it('get in bulk, with non-repeaters', async () => {
    const options = { nonRepeaters: 1, maxRepetitions: 2 };
    const varbinds = await getBulk(sessionTo(snmpd.port), [SYS_NAME, SYS_CONTACT], options);
    expect(varbinds.map(({ oid }) => oid)).toEqual([location.oid, SYS_NAME, location.oid]);
  });

  it('refuse what cannot be sent', async () => {
    const v1 = sessionTo(snmpd.port, { credentials: { ...V2C, version: '1' } });
    await expect(getBulk(v1, [SYS_NAME])).rejects.toMatchObject({ code: 'bulk-needs-v2' });
    await expect(get(v1, [[1, 40]])).rejects.toMatchObject({ code: 'unsendable-oid' });
    const negative = [{ oid: SYS_NAME, value: { type: 'Gauge32', value: -1 } as const }];
    await expect(set(v1, negative)).rejects.toThrow('from 0 to 4294967295');
  });

  it('explain each error status in its own words', () => {
    const errors = ERROR_STATUSES.map(
      (_, at) => new MibdeckError('error-status', { status: at + 1, index: 0 }),
    );
    errors
      .slice(0, -1)
      .forEach(({ message }, at) => expect(message).toContain(ERROR_STATUSES[at + 1]));
    expect(errors.at(-1)!.message).toContain('status 19');
    expect(new Set(errors.map(({ message }) => message.split('(')[0])).size).toBe(19);
  });
});
