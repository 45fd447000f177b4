import type { WordingTable } from './wording';

export const snmpErrors = {
  cancelled: () => ({ message: 'The operation was stopped.' }),
} satisfies WordingTable;
