import type { WritePolicy } from '@/lib/api/agents';
import type { Outcome } from '@/lib/api/changes';
import { hasCode, MibdeckError } from '@/lib/errors';
import { formatOid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { writeObjection } from '@/lib/write-policy';
import { statusError } from '@/server/snmp/requests';
import type { Request } from '@/server/snmp/security/security';
import type { Session } from '@/server/snmp/session/session';
import type { Actor } from '../audit/audit';
import type { SetTrail } from '../audit/set-trail';
import type { Settled } from './evidence';
import type { Reading } from './read';
import type { SetWatch } from './watch';

/** An agent, with a session that is open to it. */
export interface OpenAgent {
  id: string;
  name: string;
  session: Session;
  watch: SetWatch;
  policy: WritePolicy;
  trail: Pick<SetTrail, 'open'>;
}

export interface SetOrder {
  user: Actor;
  agent: OpenAgent;
  varbinds: Varbind[];
  /** One for each varbind. */
  before: readonly Reading[];
  /** Reads back, if the outcome leaves a doubt. */
  settle?(sent: Sent): Promise<Settled>;
}

export type Sent =
  | { outcome: 'applied'; error?: undefined }
  | { outcome: Exclude<Outcome, 'applied'>; error: MibdeckError };

/**
 * Every SET of the console goes through here. It is audited first and then sent once, and nothing
 * cancels it.
 */
export async function sendSet(order: SetOrder): Promise<Sent> {
  const { user, agent, varbinds, before, settle } = order;
  const complete = await agent.trail.open(user, varbinds, before);
  if (!complete) return { outcome: 'not-sent', error: new MibdeckError('audit-unavailable') };
  const sent = await transmit(order);
  const settled = await settle?.(sent);
  await complete({ outcome: sent.outcome, settled, problem: sent.error?.message });
  return sent;
}

async function transmit({ agent: { session, watch, policy }, varbinds }: SetOrder): Promise<Sent> {
  const oids = varbinds.map(({ oid }) => formatOid(oid));
  const forbidden = writeObjection(policy, oids);
  if (forbidden) return { outcome: 'not-sent', error: forbidden };
  const request: Request = { type: 'SetRequest', errorStatus: 0, errorIndex: 0, varbinds };
  try {
    const { answer } = await session.request(watch.once(request), { retries: 0 });
    if (answer.errorStatus === 0) return { outcome: 'applied' };
    return { outcome: 'refused', error: statusError(request, answer) };
  } catch (error) {
    if (!(error instanceof MibdeckError)) throw error;
    const { progress } = watch;
    if (progress === 'unsent' || hasCode(error, 'port-closed')) {
      return { outcome: 'not-sent', error };
    }
    return { outcome: progress === 'reported' ? 'refused' : 'unknown', error };
  } finally {
    watch.end();
  }
}
