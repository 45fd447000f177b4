import { DIAGNOSIS_STEPS, type DiagnosisStep } from '@/lib/diagnosis';
import { hasCode, MibdeckError, type ErrorCode } from '@/lib/errors';
import type { Engine } from '../engine';
import type { Observer } from '../observer';
import { algorithmsOf } from '../security/usm/credentials';
import type { CommunityCredentials, Credentials, Target, UsmCredentials } from '../target';
import { resolveHost } from '../transport/resolve';
import type { Diagnosis, StepResult } from './diagnosis';
import { firstRead } from './first-read';
import { outcomeOf, Probes } from './probes';
import { canTryAlgorithms, findAlgorithms, locateUsmFault, type Fault } from './usm';

export interface DiagnoseOptions {
  signal?: AbortSignal;
  /** After a failure that another hash or cipher might mend, looks for the pair that works. */
  tryAlgorithms?: boolean;
  observer?: Observer;
}

/** What has been learnt so far. */
interface Findings extends Pick<Diagnosis, 'identity' | 'roundTripMs'> {
  details: Partial<Record<DiagnosisStep, string>>;
}

/** Failures that come before any question of trust. */
const UNREACHED: readonly ErrorCode[] = [
  'port-closed',
  'unreachable',
  'timeout',
  'connection-lost',
  'connect-timeout',
  'transport-unavailable',
  'bad-transport-setting',
  'handshake-failed',
  'tls-version',
  'reply-from-elsewhere',
  'request-id-cut',
  'malformed-message',
  'mismatched-reply',
];

const isUsm = (credentials: Credentials): credentials is UsmCredentials =>
  credentials.version === '3' && credentials.securityModel !== 'tsm';

/** Tests a connection step by step, and names the step that fails. */
export async function diagnose(
  engine: Engine,
  target: Target,
  { signal, tryAlgorithms, observer }: DiagnoseOptions = {},
): Promise<Diagnosis> {
  const { credentials } = target;
  const probes = new Probes(engine, target, signal, observer);
  const findings: Findings = { details: {}, identity: {} };
  const fault = await findFault(probes, target, findings);

  const isWorthTrying =
    fault !== undefined && isUsm(credentials) && canTryAlgorithms(credentials, fault);
  return {
    steps: stepResults(stepsFor(target), findings, fault),
    error: fault?.error,
    roundTripMs: findings.roundTripMs,
    identity: findings.identity,
    canTryAlgorithms: isWorthTrying,
    workingAlgorithms:
      isWorthTrying && tryAlgorithms ? await findAlgorithms(probes, credentials) : undefined,
  };
}

async function findFault(
  probes: Probes,
  { endpoint, credentials, admit }: Target,
  findings: Findings,
): Promise<Fault | undefined> {
  const { details } = findings;
  if ('host' in endpoint) {
    const resolved = await outcomeOf(resolveHost(endpoint.host, endpoint.family));
    if (resolved instanceof MibdeckError) return { step: 'name', error: resolved };
    details.name = resolved.address;
    const refusal = await outcomeOf(Promise.resolve(resolved.address).then(admit));
    if (refusal instanceof MibdeckError) return { step: 'reachability', error: refusal };
  }

  if (isUsm(credentials)) {
    const fault = await discover(probes, credentials, findings);
    if (fault) return fault;
  }

  const session = probes.session(credentials);
  const read = await firstRead(session, probes.signal).finally(() => session.close());
  findings.identity = read.identity;
  findings.roundTripMs = read.roundTripMs ?? findings.roundTripMs;
  const { error } = read;
  if (!error) return undefined;
  if (read.isAnswered) return { step: 'read', error };

  if (credentials.version !== '3') return locateCommunityFault(probes, credentials, error);
  if (isUsm(credentials) && findings.roundTripMs !== undefined) {
    probes.quicken(findings.roundTripMs);
    return locateUsmFault(probes, credentials, error);
  }
  if (endpoint.transport === 'tls' && hasCode(error, 'connection-lost')) {
    // Some agents finish the handshake with any client, and only then hang up on a stranger.
    const hangUp = { peer: error.details.peer, alert: 'it hung up without answering' };
    return { step: 'authentication', error: new MibdeckError('our-certificate-refused', hangUp) };
  }
  if (UNREACHED.includes(error.code)) return { step: 'reachability', error };
  if (isUsm(credentials)) return locateUsmFault(probes, credentials, error);
  return { step: error.code === 'no-snmp-subsystem' ? 'read' : 'authentication', error };
}

async function discover(
  probes: Probes,
  credentials: UsmCredentials,
  findings: Findings,
): Promise<Fault | undefined> {
  const { authProtocol, privProtocol } = algorithmsOf(credentials);
  const { details } = findings;
  details.user = credentials.securityName;
  details.authentication = authProtocol;
  details.privacy = privProtocol;

  const found = await probes.discover();
  if (found instanceof MibdeckError) {
    // The engine ID may have been given because the device does not allow discovery.
    if (credentials.engineId && found.code === 'timeout') return undefined;
    return { step: found.code === 'mismatched-reply' ? 'discovery' : 'reachability', error: found };
  }
  findings.roundTripMs = found.roundTripMs;
  const { id } = found.answer;
  const { boots, time } = found.answer.clock();
  details.discovery = `Engine ID ${Buffer.from(id).toString('hex')}`;
  if (boots > 0) details.time = `Boots ${boots}, time ${time} s`;
  if (!credentials.engineId || Buffer.compare(credentials.engineId, id) === 0) return undefined;
  // Another ID may still be right, behind a proxy.
  const refusal = await probes.knock(credentials);
  return refusal && { step: 'discovery', error: new MibdeckError('unknown-engine') };
}

/** An agent ignores a wrong community. Discovery needs none, and shows whether one is there. */
async function locateCommunityFault(
  probes: Probes,
  credentials: CommunityCredentials,
  error: MibdeckError,
): Promise<Fault> {
  if (error.code !== 'timeout') return { step: 'reachability', error };
  const version = credentials.version === '1' ? '2c' : '1';
  const [refusal, found] = await Promise.all([
    probes.knock({ ...credentials, version }),
    probes.discover(),
  ]);
  if (!refusal) return { step: 'read', error: new MibdeckError('wrong-version', { version }) };
  if (found instanceof MibdeckError) return { step: 'reachability', error };
  return { step: 'authentication', error: new MibdeckError('wrong-community') };
}

function stepsFor({ endpoint, credentials }: Target): DiagnosisStep[] {
  const level = isUsm(credentials) ? credentials.securityLevel : undefined;
  const applies: Record<DiagnosisStep, boolean> = {
    name: 'host' in endpoint,
    reachability: true,
    discovery: level !== undefined,
    user: level !== undefined,
    authentication: level !== 'noAuthNoPriv',
    time: level === 'authNoPriv' || level === 'authPriv',
    privacy: level === 'authPriv',
    read: true,
  };
  return DIAGNOSIS_STEPS.filter((step) => applies[step]);
}

function stepResults(steps: DiagnosisStep[], { details }: Findings, fault?: Fault): StepResult[] {
  // A step that does not apply, such as time without authentication, fails as the next that does.
  const rank = fault ? DIAGNOSIS_STEPS.indexOf(fault.step) : Infinity;
  const failed = steps.findIndex((step) => DIAGNOSIS_STEPS.indexOf(step) >= rank);
  return steps.map((step, at) => {
    if (failed >= 0 && at > failed) return { step, outcome: 'skipped' };
    return { step, outcome: at === failed ? 'failed' : 'passed', detail: details[step] };
  });
}
