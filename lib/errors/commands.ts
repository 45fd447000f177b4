import type { WordingTable } from './wording';

export const commandErrors = {
  'not-a-command': () => ({
    message: 'This is not a command that the console runs.',
    hint: 'Start with snmpget, snmpgetnext, snmpbulkget, snmpwalk, snmpbulkwalk, snmpset, snmptable or snmptranslate.',
  }),
  'needs-shell': ({ what }: { what: string }) => ({
    message: `The command has ${what}, and Mibdeck runs no shell.`,
    hint: 'Give one command with its values written out. Single quotes keep a value as it is.',
  }),
  'open-quote': () => ({
    message: 'A quotation mark in the command is never closed.',
    hint: 'Check that the whole command was copied.',
  }),
  'bad-command': ({ reason }: { reason: string }) => ({
    message: reason,
    hint: 'Words that may be secret are not repeated here. Put quotes around a value with spaces.',
  }),
  'no-walk-end': () => ({
    message: 'The console cannot end a walk at an OID.',
    hint: 'Leave out -CE and its OID, or run the command with mibdeck walk.',
  }),
} satisfies WordingTable;
