import type { WordingTable } from './wording';

export const mibErrors = {
  'unknown-name': ({ name, suggestion }: { name: string; suggestion?: string }) => ({
    message: `No loaded MIB defines "${name}".`,
    hint: suggestion
      ? `Did you mean ${suggestion}?`
      : 'Check the spelling, load the MIB that defines it, or give the numeric OID.',
  }),
  'unknown-module': ({ name, suggestion }: { name: string; suggestion?: string }) => ({
    message: `The MIB module "${name}" is not loaded.`,
    hint: suggestion
      ? `Did you mean ${suggestion}?`
      : 'Put its file in a MIB directory, or give the numeric OID.',
  }),
  'no-matching-name': ({ pattern }: { pattern: string }) => ({
    message: `No name in the loaded MIBs matches "${pattern}".`,
    hint: 'A pattern is a regular expression for one name, with no module and no instance.',
  }),
  'too-many-patterns': ({ limit }: { limit: number }) => ({
    message: `One request may hold at most ${limit} patterns.`,
    hint: 'Write the others as names or OIDs.',
  }),
  'bad-pattern': ({ pattern, reason }: { pattern: string; reason: string }) => ({
    message: `"${pattern}" is not a pattern: ${reason}.`,
    hint: 'Write a regular expression such as if.*octets.',
  }),
  'bad-oid': ({ text, reason }: { text: string; reason: string }) => ({
    message: `"${text}" is not an OID: ${reason}.`,
    hint: 'Write a name such as sysDescr.0, or numbers such as 1.3.6.1.2.1.1.1.0.',
  }),
  'too-many-arcs': ({ limit }: { limit: number }) => ({
    message: `The OID has more than ${limit} arcs, the most that SNMP allows.`,
  }),
} satisfies WordingTable;
