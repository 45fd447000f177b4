import type { AgentTest } from '@/lib/api/agents';
import { statusNumber } from '@/lib/error-status';
import { hasCode, MibdeckError, toProblem } from '@/lib/errors';
import type { Varbind } from '@/lib/value';
import { describeVarbind } from '@/server/mib/display/describe';
import type { Mib } from '@/server/mib/tree';
import { get } from '@/server/snmp/operations';
import type { Session } from '@/server/snmp/session/session';

const SYS_DESCR = [1, 3, 6, 1, 2, 1, 1, 1, 0];
const SYS_NAME = [1, 3, 6, 1, 2, 1, 1, 5, 0];

/** Asks a device who it is. One that answers passes, even if it keeps those objects hidden. */
export async function probe(session: Session, mib: Mib, signal: AbortSignal): Promise<AgentTest> {
  const text = (varbind: Varbind | undefined): string | undefined =>
    varbind?.value.type === 'OctetString' ? describeVarbind(mib, varbind).value : undefined;
  const start = performance.now();
  let varbinds: Varbind[] = [];
  try {
    varbinds = await get(session, [SYS_NAME, SYS_DESCR], { signal });
  } catch (error) {
    if (!(error instanceof MibdeckError)) throw error;
    const isHidden =
      hasCode(error, 'error-status') && error.details.status === statusNumber('noSuchName');
    if (!isHidden) return { ok: false, problem: toProblem(error) };
  }
  const roundTripMs = Math.round((performance.now() - start) * 10) / 10;
  return { ok: true, roundTripMs, sysName: text(varbinds[0]), sysDescr: text(varbinds[1]) };
}
