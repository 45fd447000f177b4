import assert from 'node:assert/strict';
import { decodePdu } from '@/server/agent/agentx/decode';
import { encodePdu } from '@/server/agent/agentx/encode';
import { framesOf, mutatePdu } from '../mutate-agentx';
import { REQUESTS, responseOf } from '../seeds/agentx';
import { VARBINDS } from '../seeds/snmp';
import { type Target, unlessRefused } from '../target';

/** AgentX's framer, whole and in two pieces, and its codec there and back. */
export function agentxTarget(): Target {
  const header = { sessionId: 1, transactionId: 2, packetId: 3 };
  const bodies = [...REQUESTS, ...VARBINDS.map((varbind) => responseOf([varbind]))];
  const pdus = bodies.flatMap((body) => [
    encodePdu({ ...header, ...body, bigEndian: true }),
    encodePdu({ ...header, ...body, bigEndian: false, context: Buffer.from('kiln') }),
  ]);
  return {
    seeds: [...pdus, Buffer.concat(pdus.slice(0, 4))],
    mutate: mutatePdu,
    run(input, note) {
      const frames = unlessRefused(() => framesOf(input), note);
      if (!frames) return;
      const cut = (input.at(-1) ?? 0) % (input.length + 1);
      assert.deepEqual(framesOf(input.subarray(0, cut), input.subarray(cut)), frames);
      for (const frame of frames) {
        const pdu = unlessRefused(() => decodePdu(frame), note);
        if (!pdu) continue;
        note(`${pdu.type} ${'varbinds' in pdu && pdu.varbinds[0]?.value.type}`);
        assert.deepEqual(decodePdu(encodePdu(pdu)), pdu);
      }
    },
  };
}
