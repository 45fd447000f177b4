import type { WordingTable } from './wording';

export const mibErrors = {
  'unknown-name': ({ name }: { name: string }) => ({
    message: `No loaded MIB defines "${name}".`,
    hint: 'Check the spelling, load the MIB that defines it, or give the numeric OID.',
  }),
} satisfies WordingTable;
