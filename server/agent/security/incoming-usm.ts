import { hasCode } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { QuirkCode } from '@/lib/quirks';
import { SECURITY_LEVELS, type SecurityLevel } from '@/lib/security';
import type { V3Message } from '@/server/snmp/message/message';
import type { ScopedPdu } from '@/server/snmp/message/scoped-pdu';
import type { Keys } from '@/server/snmp/security/usm/keys';
import { reveal, type ReceivedParameters } from '@/server/snmp/security/usm/protect';
import type { User } from '../access';
import type { LocalEngine } from '../local-engine';
import { isTimely, SenderClocks } from './timeliness';
import { UserKeys } from './user-keys';

/** In the order of RFC 3414 §3.2. Of several users with one name, the furthest failure is told. */
const FAILURES = [
  'unknown-user',
  'unsupported-level',
  'wrong-digest',
  'decryption-error',
  'level-too-low',
  'not-in-time-window',
  'unknown-engine',
] as const;

export interface UsmFailure {
  failure: (typeof FAILURES)[number];
  /** What the report is signed with. */
  keys?: Keys;
}

export interface UsmSuccess<Tag> {
  user: User<Tag>;
  keys: Keys;
  scoped: ScopedPdu;
}

const rank = (level: SecurityLevel): number => SECURITY_LEVELS.indexOf(level);

/** RFC 3414 §3.2, as the authority for requests and informs, and not for traps. */
export class IncomingUsm {
  private readonly keys = new UserKeys();
  private readonly clocks = new SenderClocks();

  constructor(
    private readonly engine: LocalEngine,
    private readonly seclevel?: SecurityLevel,
  ) {}

  open<Tag>(
    message: V3Message,
    received: ReceivedParameters,
    users: readonly User<Tag>[],
    quirks: QuirkCode[],
  ): UsmSuccess<Tag> | UsmFailure {
    if (received.engineId.length === 0) return { failure: 'unknown-engine' };
    let furthest: UsmFailure = { failure: 'unknown-user' };
    for (const user of users.slice(0, LIMITS.agentUsersPerName)) {
      const result = this.openAs(user, message, received, quirks);
      if (!('failure' in result)) return result;
      if (FAILURES.indexOf(result.failure) > FAILURES.indexOf(furthest.failure)) furthest = result;
    }
    // Only a trap may name another engine, and one that wants a report is hardly that.
    return message.reportable && !this.isOurs(received) ? { failure: 'unknown-engine' } : furthest;
  }

  private isOurs({ engineId }: ReceivedParameters): boolean {
    return Buffer.compare(engineId, this.engine.id) === 0;
  }

  private openAs<Tag>(
    user: User<Tag>,
    message: V3Message,
    received: ReceivedParameters,
    quirks: QuirkCode[],
  ): UsmSuccess<Tag> | UsmFailure {
    if (rank(message.level) > rank(user.usm.securityLevel)) return { failure: 'unsupported-level' };
    const keys = this.keys.verify(user.usm, message, received);
    if (!keys) return { failure: 'wrong-digest' };
    const { auth } = keys;

    const scoped = revealed(message, received, keys, quirks);
    const isTrap = scoped ? scoped.pdu.type === 'Trap' : !message.reportable;
    if (!isTrap && !this.isOurs(received)) return { failure: 'unknown-engine' };
    // Before the least level, since a manager sets its clock with a message that is only signed.
    if (!isTrap && auth && !isTimely(received, this.engine.clock())) {
      return { failure: 'not-in-time-window', keys: { auth } };
    }
    if (!scoped) return { failure: 'decryption-error' };
    if (rank(message.level) < rank(user.minLevel ?? this.seclevel ?? user.usm.securityLevel)) {
      return { failure: 'level-too-low' };
    }
    if (isTrap && auth && !this.clocks.observe(received)) return { failure: 'not-in-time-window' };
    return { user, keys, scoped };
  }
}

function revealed(
  message: V3Message,
  received: ReceivedParameters,
  { priv }: Keys,
  quirks: QuirkCode[],
): ScopedPdu | undefined {
  try {
    return reveal(message, received, priv, quirks);
  } catch (error) {
    if (hasCode(error, 'decryption-error')) return undefined;
    throw error;
  }
}
