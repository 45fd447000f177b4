import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { closing } from '@/test/closing';
import { startRelay } from '@/test/relay';
import { sessionTo, SYS_NAME, text, V3 } from '@/test/snmp';
import { SNMPD, startSnmpd } from '@/test/snmpd';
import { Engine } from '../../engine';
import { get } from '../../operations';

let snmpd: Awaited<ReturnType<typeof startSnmpd>>;
beforeAll(async () => {
  snmpd = await startSnmpd({
    config: [
      `createUser sha1 SHA ${SNMPD.authPassphrase} AES ${SNMPD.privPassphrase}`,
      'rouser sha1 noauth',
    ],
  });
});
afterAll(() => snmpd.close());

const sysName = [{ oid: SYS_NAME, value: text(SNMPD.sysName) }];

describe('USM against snmpd', () => {
  it.each(['noAuthNoPriv', 'authNoPriv', 'authPriv'] as const)(
    'reads at %s',
    async (securityLevel) => {
      const credentials = {
        ...V3,
        securityName: 'sha1',
        authProtocol: 'SHA',
        securityLevel,
      } as const;
      expect(await get(sessionTo(snmpd.port, { credentials }), [SYS_NAME])).toEqual(sysName);
    },
  );

  it('discovers once for requests at once, and not again for a later session', async () => {
    const relay = closing(await startRelay(snmpd.port));
    const engine = new Engine();
    const first = sessionTo(relay.port, { credentials: V3 }, engine);
    await Promise.all([1, 2, 3].map(() => get(first, [SYS_NAME])));
    expect(relay.requests).toHaveLength(4);
    expect(await get(sessionTo(relay.port, { credentials: V3 }, engine), [SYS_NAME])).toEqual(
      sysName,
    );
    expect(relay.requests).toHaveLength(5);
    expect(Buffer.concat(relay.replies).includes(SNMPD.sysName)).toBe(false);
  });

  it.each([
    [{ securityName: 'nobody' }, 'unknown-user'],
    [{ authPassphrase: 'not-the-phrase' }, 'wrong-digest'],
    [{ authProtocol: 'SHA' }, 'wrong-digest'],
  ] as const)('names the fault in %o', async (change, code) => {
    const session = sessionTo(snmpd.port, { credentials: { ...V3, ...change } });
    await expect(get(session, [SYS_NAME])).rejects.toMatchObject({ code });
  });

  it('drops a tampered reply, and takes the true one after it', async () => {
    const relay = closing(await startRelay(snmpd.port));
    const credentials = {
      ...V3,
      securityName: 'sha1',
      authProtocol: 'SHA',
      securityLevel: 'authNoPriv',
    } as const;
    const tamper = (bytes: Buffer) =>
      Buffer.from(bytes.toString('latin1').replace('lab-', 'bad-'), 'latin1');
    const session = sessionTo(relay.port, { credentials });
    relay.onReply = (bytes, pass) => [pass(tamper(bytes)), pass()];
    expect(await get(session, [SYS_NAME])).toEqual(sysName);
    relay.onReply = (bytes, pass) => pass(tamper(bytes));
    await expect(get(session, [SYS_NAME], { timeoutMs: 500 })).rejects.toMatchObject({
      code: 'wrong-digest',
    });
  });
});
