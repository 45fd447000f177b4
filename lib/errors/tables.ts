import { formatCount } from '../words';
import type { WordingTable } from './wording';

const during = (tries: number): string => (tries === 1 ? 'the one try' : `each of ${tries} tries`);

export const tableErrors = {
  'not-a-table': ({ name }: { name: string }) => ({
    message: `${name} is not a table, nor part of one.`,
    hint: 'Choose a table, or walk it instead.',
  }),
  'too-many-table-reads': ({ limit }: { limit: number }) => ({
    message: `You are reading ${limit} tables, which is the limit.`,
    hint: 'Close one, or wait for one to end.',
  }),
  'table-too-large': ({ limit }: { limit: number }) => ({
    message: `The table has more than ${formatCount(limit)} cells, which is the limit.`,
    hint: 'Hide some columns, or walk it instead.',
  }),
  'table-too-wide': ({ limit }: { limit: number }) => ({
    message: `The device has more than ${formatCount(limit)} columns here, which is the limit.`,
    hint: 'This may not be a table. Walk it instead.',
  }),
  'table-too-slow': ({ limitMs }: { limitMs: number }) => ({
    message: `Reading the table reached the limit of ${formatCount(limitMs / 60_000)} minutes.`,
    hint: 'Hide some columns, or walk it instead.',
  }),
  'table-kept-changing': ({ name, tries }: { name: string; tries: number }) => ({
    message: `${name} changed during ${during(tries)}, so these rows may not belong together.`,
    hint: 'Read it again when the device is quieter.',
  }),
  'table-row-incomplete': (row: { name: string; instance: string; tries: number }) => ({
    message: `A required cell was missing in ${during(row.tries)}: row ${row.instance} has no ${row.name}.`,
    hint: 'If the device leaves holes in that column, do not require it.',
  }),
  'no-last-change': ({ name }: { name: string }) => ({
    message: `The device has no ${name}, so it cannot tell whether the table changed.`,
    hint: 'Choose another last-change object, or none.',
  }),
  'unknown-table-view': () => ({
    message: 'There is no such saved view.',
    hint: 'Someone may have deleted it.',
  }),
  'too-many-table-views': ({ limit }: { limit: number }) => ({
    message: `There are ${formatCount(limit)} saved views, which is the limit.`,
    hint: 'Delete one that is no longer used.',
  }),
} satisfies WordingTable;
