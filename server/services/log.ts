import { type DestinationStream, type Logger, pino } from 'pino';
import { hasCode, MibdeckError, type Problem, toProblem } from '@/lib/errors';
import { causeOf } from './failure-cause';

/** JSON leaves these as they are, and a terminal acts on them. */
const UNESCAPED_CONTROLS = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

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
      hooks: { streamWrite: (line) => line.replace(UNESCAPED_CONTROLS, toJsonEscape) },
    },
    destination ?? standardOutput(),
  );
}

function toJsonEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** A log on a full disk loses lines. With pino's own writer it would end the process. */
function standardOutput(): DestinationStream {
  return process.stdout.off('error', loseLine).on('error', loseLine);
}

function loseLine(): void {}

/** Puts an error into words for a user, and logs it if it was not expected. */
export function reportProblem(thrown: unknown, log: Logger): Problem {
  const error = causeOf(thrown);
  if (hasCode(error, 'disk-full')) log.error('the disk is full');
  if (!(error instanceof MibdeckError)) log.error({ err: error }, 'unexpected error');
  return toProblem(error);
}
