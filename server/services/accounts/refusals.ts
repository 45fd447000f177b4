import type { ErrorCode } from '@/lib/errors';
import type { Audit } from '../audit/audit';

/** Records a sign-in that was refused, with the account that it was aimed at if there is one. */
export function recordRefusal(
  audit: Audit,
  reason: ErrorCode,
  address: string,
  target?: { id?: string; username: string },
): Promise<void> {
  return audit.record({
    user: undefined,
    action: 'sign-in',
    outcome: 'refused',
    // A name without an account is left out: it is sometimes a password in the wrong field.
    subject: target?.id ? { id: target.id, name: target.username } : undefined,
    details: { reason, address },
  });
}
