import type { DiagnosisStep } from '@/lib/diagnosis';
import { hasCode, MibdeckError, type ErrorCode } from '@/lib/errors';
import { AUTH_PROTOCOLS, PRIV_PROTOCOLS } from '@/lib/security';
import { algorithmsOf } from '../security/usm/credentials';
import type { UsmCredentials } from '../target';
import type { Algorithms } from './diagnosis';
import type { Probes } from './probes';

export interface Fault {
  step: DiagnosisStep;
  error: MibdeckError;
}

const STEP_BY_CODE: Partial<Record<ErrorCode, DiagnosisStep>> = {
  'unknown-engine': 'discovery',
  'unknown-user': 'user',
  'wrong-digest': 'authentication',
  'level-too-low': 'authentication',
  'not-in-time-window': 'time',
  'decryption-error': 'privacy',
};

const withoutContext = (credentials: UsmCredentials): UsmCredentials => ({
  ...credentials,
  contextName: undefined,
  contextEngineId: undefined,
});

/**
 * Finds the step behind a request that got no Response. Many agents meet a wrong cipher or context
 * with silence, so those are taken away in turn until the agent answers.
 */
export async function locateUsmFault(
  probes: Probes,
  credentials: UsmCredentials,
  error: MibdeckError,
): Promise<Fault> {
  const named = STEP_BY_CODE[error.code];
  if (named) return { step: named, error };
  const isSilent = error.code === 'timeout';
  if (!isSilent && error.code !== 'unsupported-level') return { step: 'read', error };

  const plain = withoutContext(credentials);
  const hasContext = Boolean(credentials.contextName || credentials.contextEngineId);
  if (isSilent && hasContext && !(await probes.knock(plain))) {
    return { step: 'read', error: new MibdeckError('unknown-context') };
  }
  if (credentials.securityLevel === 'authPriv') {
    const lower = await probes.knock({ ...plain, securityLevel: 'authNoPriv' });
    // An agent that insists on privacy refuses the lower level, but so shows that it knows the user.
    if (!lower || (isSilent && lower.code === 'unsupported-level')) {
      return { step: 'privacy', error: isSilent ? new MibdeckError('decryption-error') : error };
    }
    const step = STEP_BY_CODE[lower.code];
    if (step) return { step, error: lower };
  }
  if (isSilent) return { step: 'user', error: new MibdeckError('silent-after-discovery') };
  return { step: credentials.securityLevel === 'noAuthNoPriv' ? 'user' : 'authentication', error };
}

/** Keys belong to one hash, so only phrases can be tried with another. */
export function canTryAlgorithms(credentials: UsmCredentials, { step, error }: Fault): boolean {
  if (credentials.securityLevel === 'noAuthNoPriv' || error.code === 'unsupported-level') {
    return false;
  }
  if (credentials.authKey || credentials.privKey) return false;
  return step === 'authentication' || step === 'privacy' || error.code === 'silent-after-discovery';
}

/** Finds the hash, and then the cipher, with which the agent takes the same phrases. */
export async function findAlgorithms(
  probes: Probes,
  credentials: UsmCredentials,
): Promise<Algorithms | undefined> {
  const plain = withoutContext(credentials);
  const entered = algorithmsOf(credentials);
  // The entered one first, and one at a time: some devices lock a user out after a few failures.
  for (const authProtocol of new Set([entered.authProtocol, ...AUTH_PROTOCOLS])) {
    const refusal = await probes.knock({ ...plain, authProtocol, securityLevel: 'authNoPriv' });
    if (credentials.securityLevel === 'authNoPriv') {
      if (!refusal) return { authProtocol };
    } else if (!refusal || hasCode(refusal, 'unsupported-level')) {
      const ciphers = [...new Set([entered.privProtocol, ...PRIV_PROTOCOLS])];
      // At once, since each wrong cipher may cost a timeout.
      const refusals = await Promise.all(
        ciphers.map((privProtocol) => probes.knock({ ...plain, authProtocol, privProtocol })),
      );
      const privProtocol = ciphers[refusals.indexOf(undefined)];
      if (privProtocol) return { authProtocol, privProtocol };
      if (!refusal) return undefined;
    }
  }
  return undefined;
}
