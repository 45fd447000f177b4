import type { Varbind } from '@/lib/value';
import { listenUdp } from '@/server/agent/listen';
import { fixedObjects } from '@/server/agent/objects';
import { createResponder } from '@/server/agent/responder';
import { decodeMessage, encodeCommunityMessage } from '@/server/snmp/message/message';

export const IF_DESCR = [1, 3, 6, 1, 2, 1, 2, 2, 1, 2];
export const COMMUNITY = 'marked-read-community';

const text = (oid: number[], value: string): Varbind => ({
  oid,
  value: { type: 'OctetString', value: Buffer.from(value) },
});

/** A switch with `ports` interfaces, from "Port 1" on, which a test can make fail partway. */
export async function startScriptedAgent(ports: number) {
  const respond = createResponder(
    fixedObjects([
      text([1, 3, 6, 1, 2, 1, 1, 1, 0], 'A scripted switch'),
      text([1, 3, 6, 1, 2, 1, 1, 5, 0], 'switch-1'),
      ...Array.from({ length: ports }, (_, at) => text([...IF_DESCR, at + 1], `Port ${at + 1}`)),
    ]),
    { community: COMMUNITY },
  );
  /** Requests for what follows port `after` get this error status, or else no answer. */
  const fault: { after: number; errorStatus?: number } = { after: Infinity };

  const listener = await listenUdp((bytes) => {
    const message = decodeMessage(bytes);
    if (message.version === '3' || message.pdu.type === 'TrapV1') return undefined;
    const port = message.pdu.varbinds[0]?.oid[IF_DESCR.length] ?? 0;
    if (port < fault.after) return respond(bytes);
    if (fault.errorStatus === undefined) return undefined;
    return encodeCommunityMessage({
      ...message,
      pdu: { ...message.pdu, type: 'Response', errorStatus: fault.errorStatus, errorIndex: 1 },
    });
  });

  let closed: Promise<void> | undefined;
  const address = `127.0.0.1:${listener.port}`;
  return {
    fault,
    /** Patient, so that a test can hold a walk up, and gentle, so that it is held just there. */
    profile: {
      address,
      gentle: true,
      timeoutMs: 1000,
      retries: 10,
      secrets: { readCommunity: COMMUNITY },
    },
    close: () => (closed ??= listener.close()),
  };
}

/** Gives its ports in this order, one in each reply. A port that comes twice makes a cycle. */
export async function startUnsortedAgent(ports: number[]) {
  const varbinds = [
    ...ports.map((port) => text([...IF_DESCR, port], `Port ${port}`)),
    text([1, 3, 6, 1, 4], 'The end'),
  ];
  const listener = await listenUdp((bytes) => {
    const message = decodeMessage(bytes);
    if (message.version === '3' || message.pdu.type === 'TrapV1') return undefined;
    const answers = message.pdu.varbinds.map(
      ({ oid }) =>
        varbinds[varbinds.findIndex((each) => each.oid.join() === oid.join()) + 1] ??
        varbinds.at(-1)!,
    );
    const pdu = { ...message.pdu, type: 'Response' as const, errorIndex: 0, varbinds: answers };
    return encodeCommunityMessage({ ...message, pdu });
  });
  return {
    profile: { address: `127.0.0.1:${listener.port}`, secrets: { readCommunity: COMMUNITY } },
    close: () => listener.close(),
  };
}
