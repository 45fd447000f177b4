import type { Varbind } from '@/lib/value';
import { answer } from '@/server/agent/context/answer';
import { listenUdp } from '@/server/agent/listen';
import { fixedObjects } from '@/server/agent/objects';
import { decodeMessage, type V3Message } from '@/server/snmp/message/message';
import type { Pdu } from '@/server/snmp/message/pdu';
import { encodeScopedPdu } from '@/server/snmp/message/scoped-pdu';
import { REPORT_COUNTERS, type ReportCode } from '@/server/snmp/security/report';
import { Keyring, type Keys } from '@/server/snmp/security/usm/keys';
import { createSalts } from '@/server/snmp/security/usm/privacy';
import { isAuthentic, protect, readParameters, reveal } from '@/server/snmp/security/usm/protect';
import { hex, SYS_NAME, text, V3 } from './snmp';

export const DEVICE_NAME: Varbind = { oid: SYS_NAME, value: text('v3-device') };

/** An SNMPv3 agent for the user in `V3`, whose engine a test can change at any time. */
export async function startUsmDevice() {
  const objects = fixedObjects([DEVICE_NAME]);
  const keyring = new Keyring();
  const nextSalt = createSalts();
  const state = {
    engineId: hex('80007ed905 01020304'),
    boots: 3,
    time: 50_000,
    hidesClock: false,
    /** Takes protection off a Response. */
    weaken: (keys: Keys) => keys,
    /** An unsigned Report, with a false clock, to send in place of the next answer. */
    forgeOnce: undefined as ReportCode | undefined,
    requests: [] as ReturnType<typeof readParameters>[],
  };

  const listener = await listenUdp((bytes) => {
    const message = decodeMessage(bytes) as V3Message;
    const parameters = readParameters(message);
    state.requests.push(parameters);
    const { engineId } = state;
    const keys = keyring.keysFor(V3, engineId);

    const send = (pdu: Pdu, used: Keys, clock = { boots: state.boots, time: state.time }) =>
      protect(
        { messageId: message.messageId, maxSize: 1472, reportable: false },
        { engineId, ...clock, userName: parameters.userName, salt: nextSalt() },
        used,
        encodeScopedPdu({ contextEngineId: engineId, contextName: hex(''), pdu }),
      );
    const report = (code: ReportCode): Pdu => ({
      type: 'Report',
      requestId: 0,
      errorStatus: 0,
      errorIndex: 0,
      varbinds: [{ oid: [...REPORT_COUNTERS[code], 0], value: { type: 'Counter32', value: 1 } }],
    });

    if (!engineId.equals(parameters.engineId)) {
      return send(
        report('unknown-engine'),
        {},
        state.hidesClock ? { boots: 0, time: 0 } : undefined,
      );
    }
    if (!isAuthentic(message, parameters, keys.auth!)) return send(report('wrong-digest'), {});
    const forged = state.forgeOnce;
    state.forgeOnce = undefined;
    if (forged) return send(report(forged), {}, { boots: 999, time: 1 });
    if (parameters.boots !== state.boots || Math.abs(parameters.time - state.time) > 150) {
      return send(report('not-in-time-window'), { auth: keys.auth });
    }
    const { pdu } = reveal(message, parameters, keys.priv, []);
    return send(answer(objects, pdu, '3', 1200)!, state.weaken(keys));
  });
  return Object.assign(state, listener);
}
