import type { Pdu } from '@/server/snmp/message/pdu';
import { answer, fitter, responseTo } from './answer';
import type { Awaitable } from '../awaitable';
import { isBlocked, withoutBlocked } from './blocklist';
import type { ContextRequest } from './request';
import type { Objects } from '../objects';
import { transact, type Refusal, type Write, type Writer } from './transaction';
import { Tree } from './tree';
import { answerFromTree } from './tree-answer';

/** Answers a read or a SET that has been allowed. The agent maps the errors for version 1. */
export type Context = (request: ContextRequest) => Awaitable<Pdu | undefined>;

/** A context that serves objects, and carries out one SET at a time. */
export function contextOf(served: Objects | Tree): Context {
  const tree = served instanceof Tree ? served : new Tree(served);
  let lastId = 0;
  const nextId = (): number => (lastId = (lastId + 1) >>> 0);
  let lastSet: Promise<unknown> = Promise.resolve();

  function set({ pdu, room, blocklist, onError }: ContextRequest): Awaitable<Pdu> {
    // RFC 3416 §4.2.5: nothing is set if the response could not be sent.
    if (!pdu.varbinds.every(fitter(room))) return responseTo(pdu, [], 'tooBig');
    const reply = (refusal?: Refusal): Pdu =>
      responseTo(pdu, pdu.varbinds, refusal?.status, refusal?.index);
    const shares = new Map<Writer, Write[]>();
    for (const [at, { oid, value }] of pdu.varbinds.entries()) {
      const isHidden = isBlocked(oid, blocklist);
      const writer = isHidden ? undefined : tree.regionOf(oid).provider.writerOf?.(oid);
      const write = { oid, value, index: at + 1 };
      if (!writer) {
        const refusal: Refusal = { status: isHidden ? 'noAccess' : 'notWritable', index: at + 1 };
        if (at === 0) return reply(refusal);
        // The varbinds before it are still tested, since the first fault is the one to report.
        shares.set(refuser(refusal), [write]);
        break;
      }
      if (shares.has(writer)) shares.get(writer)!.push(write);
      else shares.set(writer, [write]);
    }
    const outcome = lastSet.then(() => transact(shares, nextId(), onError));
    lastSet = outcome.catch(() => undefined);
    return outcome.then(reply);
  }

  return (request) => {
    const { pdu, version, room, blocklist } = request;
    if (pdu.type === 'SetRequest') return pdu.varbinds.length ? set(request) : responseTo(pdu, []);
    if (!tree.isBare) return answerFromTree(tree, request, nextId());
    return answer(withoutBlocked(tree.base, blocklist), pdu, version, room);
  };
}

function refuser(refusal: Refusal): Writer {
  return () => ({ test: () => refusal, commit: () => refusal, undo: () => undefined });
}
