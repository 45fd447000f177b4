import { type DestinationStream, type Logger, pino } from 'pino';
import { MibdeckError, type Problem, toProblem } from '@/lib/errors';

export function createLog(level: string, destination?: DestinationStream): Logger {
  // An error's other properties may hold what it was working on, secrets included.
  const err = (error: unknown): object =>
    error instanceof Error ? { type: error.name, stack: error.stack } : { type: typeof error };
  return pino(
    {
      level,
      base: null,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err },
    },
    destination,
  );
}

/** Puts an error into words for a user, and logs it if it was not expected. */
export function reportProblem(error: unknown, log: Logger): Problem {
  if (!(error instanceof MibdeckError)) log.error({ err: error }, 'unexpected error');
  return toProblem(error);
}
