import { formatBytes, formatCount } from '../words';
import type { WordingTable } from './wording';

const NAMES_LISTED = 12;

function list(names: readonly string[]): string {
  const rest = names.length - NAMES_LISTED;
  return names.slice(0, NAMES_LISTED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

export const libraryErrors = {
  'not-an-upload': () => ({
    message: 'The request is not a complete upload of files.',
    hint: 'Send one or more files as multipart/form-data.',
  }),
  'mib-file-too-large': ({ file, limit }: { file: string; limit: number }) => ({
    message: `${file} is larger than ${formatBytes(limit)}, the limit for one file.`,
    hint: 'Leave it out, and import the rest again.',
  }),
  'import-too-large': ({ limit }: { limit: number }) => ({
    message: `The files come to more than ${formatBytes(limit)} unpacked, the limit for one import.`,
    hint: 'Import them in several parts.',
  }),
  'too-many-files': ({ limit }: { limit: number }) => ({
    message: `There are more than ${formatCount(limit)} files, the limit for one import.`,
    hint: 'Import them in several parts.',
  }),
  'damaged-archive': ({ file, cause }: { file: string; cause: string }) => ({
    message: `The archive ${file} is damaged or cut short (${cause}).`,
    hint: 'Download it again, or unpack it and import the folder.',
  }),
  'module-not-in-upload': ({ name, found }: { name: string; found: string[] }) => ({
    message: `The upload does not hold ${name}. It holds ${list(found) || 'no MIB module'}.`,
    hint: `Choose a file with "${name} DEFINITIONS ::= BEGIN".`,
  }),
  'not-in-library': ({ name }: { name: string }) => ({
    message: `The library has no module "${name}".`,
    hint: 'Import or fetch it on the MIBs page.',
  }),
  'cannot-delete-module': ({ name, file }: { name: string; file?: string }) => ({
    message: file ? `${name} is read from ${file}.` : `${name} is one of the base modules.`,
    hint: file
      ? 'Disable it, or remove that file and read the folders again.'
      : 'It can be disabled or replaced, but not deleted.',
  }),
  'no-mib-sources': ({ names }: { names: string[] }) => ({
    message: 'No source is set to fetch modules from.',
    hint: `Add a source, or upload ${list(names)}.`,
  }),
  'mib-sources-unreachable': ({ reason, names }: { reason: string; names: string[] }) => ({
    message: `Nothing was fetched. ${reason}`,
    hint: `Check the sources. If this server is offline, upload ${list(names)}.`,
  }),
  'unknown-job': () => ({
    message: 'The server no longer knows of this job.',
    hint: 'It may have restarted. The list of modules shows whether the job was done.',
  }),
  'library-busy': ({ limit }: { limit: number }) => ({
    message: `${limit} imports and fetches are already waiting.`,
    hint: 'Try again when one of them has ended.',
  }),
} satisfies WordingTable;
