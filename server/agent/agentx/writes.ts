import { ERROR_STATUSES, type ErrorStatus } from '@/lib/error-status';
import type { Varbind } from '@/lib/value';
import { checkSendable } from '@/server/snmp/message/write-value';
import type { Refusal, Write, Writer } from '../context/transaction';
import { MAX_ARCS, type Body } from './pdu';
import type { Session } from './session';

/** Subagents written for SNMPv1 still use its statuses, which SNMPv2 must not send. */
const IN_V2: Partial<Record<ErrorStatus, ErrorStatus>> = {
  noSuchName: 'notWritable',
  readOnly: 'notWritable',
  badValue: 'wrongValue',
  tooBig: 'genErr',
};

/** Carries a session's share of a SET through the phases of RFC 2741 §7.2.4. */
export function subagentWriter(session: Session, timeoutOf: (writes: Write[]) => number): Writer {
  return (writes, transactionId) => {
    const timeoutMs = timeoutOf(writes);
    let isBegun = false;

    async function phase(body: Body): Promise<Refusal | undefined> {
      const { error, index } = await session.request(body, transactionId, timeoutMs);
      if (!error) return undefined;
      const status = ERROR_STATUSES[error] ?? 'genErr';
      return { status: IN_V2[status] ?? status, index: (writes[index - 1] ?? writes[0]!).index };
    }

    return {
      test() {
        for (const write of writes) {
          const status = whyUncarried(write);
          if (status) return { status, index: write.index };
        }
        isBegun = true;
        return phase({ type: 'TestSet', varbinds: writes });
      },
      commit: () => phase({ type: 'CommitSet' }),
      undo: () => phase({ type: 'UndoSet' }),
      cleanup(outcome) {
        if (isBegun && outcome !== 'undone') session.send({ type: 'CleanupSet' }, transactionId);
      },
    };
  };
}

/** AgentX's fields are of fixed size, so such a value would arrive as another. */
function whyUncarried({ oid, value }: Varbind): ErrorStatus | undefined {
  if (value.type === 'Invalid') return 'wrongType';
  if (value.type === 'ObjectIdentifier' && value.value.length > MAX_ARCS) return 'wrongLength';
  try {
    checkSendable(value);
  } catch {
    return value.type === 'IpAddress' ? 'wrongLength' : 'wrongValue';
  }
  return oid.length > MAX_ARCS ? 'noCreation' : undefined;
}
