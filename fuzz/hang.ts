/** CPU time on one input, past which a worker is taken to hang. */
export const HANG_MS = 30_000;

/** A worker that hangs ends itself with this, which tells a hang from any other death. */
export const HANG_SIGNAL = 'SIGALRM';
