import { formatBytes } from '../words';
import type { WordingTable } from './wording';

export const compareErrors = {
  'not-a-walk': () => ({
    message: 'Only the run of a walk can be compared.',
    hint: 'Save this run as a snapshot, and compare that.',
  }),
  'still-walking': () => ({
    message: 'A walk of this comparison is still going.',
    hint: 'Wait for it to end, or stop it.',
  }),
  'comparison-too-large': ({ limit }: { limit: number }) => ({
    message: `The differences take more than ${formatBytes(limit)} once packed, the limit for a comparison.`,
    hint: 'Compare a subtree, or download both sides and use mibdeck diff.',
  }),
  'compared-in-part': ({ lines }: { lines: number }) => ({
    message: `No difference was found, but ${lines === 1 ? 'a line' : `${lines} lines`} could not be read.`,
    hint: 'If a module is missing, name the folders of its MIBs with -M.',
  }),
} satisfies WordingTable;
