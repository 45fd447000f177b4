import { formatBytes, formatCount } from '../words';
import type { WordingTable } from './wording';

export const fleetErrors = {
  'unknown-fleet-job': () => ({
    message: 'There is no such fleet job.',
    hint: 'It may have expired, or asked only agents that are not shared with you.',
  }),
  'not-your-fleet-job': () => ({
    message: 'Only an admin, or whoever started this job, can stop it.',
  }),
  'no-tagged-agents': ({ tag }: { tag: string }) => ({
    message: `None of your agents has the tag "${tag}".`,
    hint: "Add it in each agent's settings.",
  }),
  'too-many-tagged-agents': ({ limit }: { limit: number }) => ({
    message: `More than ${formatCount(limit)} agents have this tag, which is the limit for one job.`,
    hint: 'Divide them among several tags.',
  }),
  'too-many-fleet-jobs': ({ limit }: { limit: number }) => ({
    message: `You have ${limit} fleet jobs running, which is the limit.`,
    hint: 'Stop one, or wait for one to end.',
  }),
  'fleet-too-large': ({ limit }: { limit: number }) => ({
    message: `The answers passed ${formatBytes(limit)}, which is the limit for one job.`,
    hint: 'Name only the columns that you need, or choose a tag with fewer agents.',
  }),
  'fleet-too-slow': ({ limitMs }: { limitMs: number }) => ({
    message: `The job reached the limit of ${limitMs / 60_000} minutes.`,
    hint: 'Name only the columns that you need.',
  }),
} satisfies WordingTable;
