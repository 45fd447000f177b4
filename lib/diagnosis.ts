/** The steps of a connection test, in order. */
export const DIAGNOSIS_STEPS = [
  'name',
  'reachability',
  'discovery',
  'user',
  'authentication',
  'time',
  'privacy',
  'read',
] as const;

export type DiagnosisStep = (typeof DIAGNOSIS_STEPS)[number];
