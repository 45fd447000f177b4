/** A response's error statuses, in the order of their numbers (RFC 3416 §3). */
export const ERROR_STATUSES = [
  'noError',
  'tooBig',
  'noSuchName',
  'badValue',
  'readOnly',
  'genErr',
  'noAccess',
  'wrongType',
  'wrongLength',
  'wrongEncoding',
  'wrongValue',
  'noCreation',
  'inconsistentValue',
  'resourceUnavailable',
  'commitFailed',
  'undoFailed',
  'authorizationError',
  'notWritable',
  'inconsistentName',
] as const;

export type ErrorStatus = (typeof ERROR_STATUSES)[number];

export const statusNumber = (status: ErrorStatus): number => ERROR_STATUSES.indexOf(status);
