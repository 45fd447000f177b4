import type { WordingTable } from './wording';

export const consoleErrors = {
  internal: () => ({
    message: 'Mibdeck met an error that it did not expect.',
    hint: "The server's log has the details.",
  }),
} satisfies WordingTable;
