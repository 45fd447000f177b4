import type { DiagnosisStep } from '@/lib/diagnosis';
import type { MibdeckError } from '@/lib/errors';
import type { AuthProtocol, PrivProtocol } from '@/lib/security';
import type { Varbind } from '@/lib/value';

export interface StepResult {
  step: DiagnosisStep;
  /** `skipped` follows a failure. A step that the settings do not call for is left out. */
  outcome: 'passed' | 'failed' | 'skipped';
  /** What was found, such as the address or the engine ID. */
  detail?: string;
}

export interface Algorithms {
  authProtocol: AuthProtocol;
  privProtocol?: PrivProtocol;
}

export interface Diagnosis {
  steps: StepResult[];
  /** Why the failed step failed. Its hint is the likely mend. */
  error?: MibdeckError;
  roundTripMs?: number;
  /** sysName and sysDescr, where the device shows them. */
  identity: { sysName?: Varbind; sysDescr?: Varbind };
  /** Whether other algorithms might get further with the same phrases. */
  canTryAlgorithms: boolean;
  /** The pair that works, when a search was asked for and found one. */
  workingAlgorithms?: Algorithms;
}
