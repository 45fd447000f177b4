import { LIMITS } from '../limits';
import { formatCount } from '../words';
import type { WordingTable } from './wording';

export const runErrors = {
  'unknown-run': () => ({
    message: 'There is no such run.',
    hint: `Runs are kept for ${LIMITS.runRetentionMs / 3_600_000} hours. Start it again.`,
  }),
  'too-many-runs': ({ limit }: { limit: number }) => ({
    message: `You have ${limit} runs going, which is the limit.`,
    hint: 'Stop one, or wait for one to end.',
  }),
  'run-too-large': ({ limit }: { limit: number }) => ({
    message: `The run reached the limit of ${formatCount(limit)} varbinds.`,
    hint: 'Walk a smaller subtree.',
  }),
  'run-too-long': ({ limitMs }: { limitMs: number }) => ({
    message: `The run reached the limit of ${formatCount(limitMs / 60_000)} minutes.`,
    hint: 'Resume it, or walk a smaller subtree.',
  }),
  'run-interrupted': () => ({
    message: 'The server stopped before the run ended.',
    hint: 'Resume it if it is a walk, or start it again.',
  }),
  'still-running': () => ({ message: 'The run is going already.' }),
  'cannot-resume': () => ({
    message:
      'Only a walk that was stopped or cut short can be resumed, and this run has nothing left to read.',
    hint: 'Start it again.',
  }),
  'not-your-run': () => ({
    message: 'Only an operator, or whoever started this run, can stop or resume it.',
  }),
} satisfies WordingTable;
