import type { Sweep } from '@/lib/api/sweeps';

/** `input` and `problem` are JSON. */
export interface SweepRecord extends Omit<Sweep, 'input' | 'problem'> {
  input: string;
  problem: string | null;
  userId: string;
}

export interface SweepTables {
  sweep: SweepRecord;
  /** `number` counts a sweep's findings as they came. `finding` is JSON. */
  sweepFinding: { sweepId: string; position: number; number: number; finding: string };
}
