import { formatBytes, formatCount } from '../words';
import type { WordingTable } from './wording';

export const transferErrors = {
  'agent-file-too-large': ({ limit }: { limit: number }) => ({
    message: `The file is larger than ${formatBytes(limit)}, which is the limit.`,
    hint: 'Split it, and import each part.',
  }),
  'too-many-agent-rows': ({ limit }: { limit: number }) => ({
    message: `The file has more than ${formatCount(limit)} rows, which is the limit.`,
    hint: 'Split it, and import each part.',
  }),
  'agent-file-empty': () => ({
    message: 'The file lists no agents.',
    hint: 'Put one agent on each row below the header, as the template does.',
  }),
  'agent-file-is-workbook': () => ({
    message: 'This is a workbook or an archive, which Mibdeck does not read.',
    hint: 'In your spreadsheet, save the sheet as CSV, and import that.',
  }),
  'agent-file-not-text': () => ({
    message: 'This is not a text file: it holds NUL characters.',
    hint: 'Import a CSV or a JSON file.',
  }),
  'agent-file-mixed-encoding': ({ line }: { line: number }) => ({
    message: `The file is UTF-8, but line ${line} has a character in another encoding.`,
    hint: 'Type that character again, and save the file as UTF-8.',
  }),
  'agent-file-no-header': () => ({
    message: 'No row near the top of the file names its columns.',
    hint: 'Begin with a header such as name,address,community, as the template does.',
  }),
  'agent-file-column-twice': ({ heading }: { heading: string }) => ({
    message: `There are two columns named "${heading}".`,
    hint: 'Remove or rename one of them.',
  }),
  'agent-file-bad-quote': ({ line }: { line: number }) => ({
    message: `A quoted cell in the row on line ${line} is not closed properly.`,
    hint: 'End the cell with a quotation mark, and double each one inside it.',
  }),
  'agent-file-bad-json': ({ line }: { line?: number }) => ({
    message: `The file is not valid JSON${line ? `, at line ${line}` : ''}.`,
    hint: 'Look for a comment, a stray comma, a missing quotation mark or a cut-off end.',
  }),
  'agent-file-no-list': () => ({
    message: 'The JSON holds no list of agents.',
    hint: 'Give an array of objects, or an object with such an array under "agents".',
  }),
  'passphrase-needed': () => ({
    message: 'This export holds secrets, and is sealed under a pass phrase.',
    hint: 'Enter the pass phrase that was chosen when it was made.',
  }),
  'wrong-passphrase': () => ({
    message: 'The pass phrase is wrong, or the file was altered.',
    hint: 'Check the pass phrase and try again.',
  }),
  'bad-sealed-export': () => ({
    message: 'This sealed export is damaged, or comes from a newer Mibdeck.',
    hint: 'Export it again, or upgrade this install.',
  }),
  'no-conf-hosts': () => ({
    message: 'These files name no device.',
    hint: 'Choose snmp.conf together with the files in its hosts folder, or add alias lines.',
  }),
  'mixed-agent-files': () => ({
    message: 'Only .conf files can be imported together.',
    hint: 'Import each CSV or JSON file by itself.',
  }),
} satisfies WordingTable;
