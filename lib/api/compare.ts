import { z } from 'zod';
import { LIMITS } from '../limits';
import { problemSchema } from './problem';
import { rowQuerySchema, rowSchema, runSchema } from './runs';
import { storableText } from './text';
import { shownValueSchema } from './values';

export const DIFFERENCE_KINDS = ['added', 'removed', 'changed'] as const;

const id = storableText.min(1).max(100);
const subtree = z.string().trim().max(2048).default('').describe('A name or a numeric OID.');

export const comparisonInputSchema = z
  .object({
    beforeId: id.describe('A snapshot, or an agent to walk now.'),
    afterId: id.describe('A snapshot, or an agent to walk now.'),
    subtree,
  })
  .meta({ id: 'ComparisonInput' });

export const pairSchema = z
  .object({
    beforeId: id.describe('A snapshot, or the run of a walk.'),
    afterId: id.describe('A snapshot, or the run of a walk.'),
  })
  .meta({ id: 'ComparedPair' });

const selectionSchema = pairSchema.extend({
  subtree,
  counters: z
    .enum(['hidden', 'shown'])
    .default('hidden')
    .describe('Counters and clocks that have only moved.'),
  kind: z.enum(DIFFERENCE_KINDS).optional(),
  group: z.string().max(2048).optional().describe("One group's id."),
  filter: rowQuerySchema.shape.filter,
});

export const comparisonQuerySchema = selectionSchema.extend({
  offset: rowQuerySchema.shape.offset,
  limit: z.coerce.number().int().min(1).max(LIMITS.rowsPerPage).default(200),
});

export const comparisonExportSchema = selectionSchema.extend({
  format: z.enum(['csv', 'json']).default('csv'),
});

const differenceRowSchema = rowSchema
  .pick({ oid: true, module: true, name: true, index: true })
  .extend({
    kind: z.enum(DIFFERENCE_KINDS),
    before: shownValueSchema.optional(),
    after: shownValueSchema.optional(),
  })
  .meta({ id: 'Difference' });

const tallySchema = z.object({
  added: z.int(),
  removed: z.int(),
  changed: z.int(),
  hidden: z.int().describe('Counters and clocks that have moved, and are not among the changed.'),
});

const groupSchema = tallySchema.extend({
  id: z.string(),
  oid: z.string(),
  name: z.string(),
  module: z.string().optional(),
  kind: z.enum(['table', 'scalars', 'unnamed']),
});

const sideSchema = z.object({
  name: z.string(),
  agentId: z.string().describe('What to browse: the agent, or the snapshot itself.'),
  takenAt: z.iso.datetime(),
  count: z.int(),
  run: runSchema.optional(),
  endedEarly: z
    .object({ lastOid: z.string().optional(), problem: problemSchema.optional() })
    .optional(),
  unreadable: z.int().describe('Lines of an uploaded file whose varbinds are lost.'),
});

export const comparisonSchema = z
  .object({
    state: z.enum(['walking', 'comparing', 'complete']).describe('Ask again until it is complete.'),
    before: sideSchema,
    after: sideSchema,
    scanned: z.int().describe('Varbinds of both sides that have been looked at.'),
    same: z.int(),
    uncompared: z.int().describe('Varbinds of one side, where the other was not read.'),
    tally: tallySchema.describe('Under the filter, but of every kind and group.'),
    groups: z.array(groupSchema).describe('Tables and sets of scalars, in the order of the rows.'),
    total: z.int().describe('The rows that were asked for, in all.'),
    offset: z.int(),
    rows: z.array(differenceRowSchema),
  })
  .meta({ id: 'Comparison' });

export type DifferenceKind = (typeof DIFFERENCE_KINDS)[number];
export type DifferenceRow = z.infer<typeof differenceRowSchema>;
export type ComparisonInput = z.infer<typeof comparisonInputSchema>;
export type ComparedPair = z.infer<typeof pairSchema>;
export type ComparisonSelection = z.infer<typeof selectionSchema>;
export type ComparisonQuery = z.infer<typeof comparisonQuerySchema>;
export type ComparisonExport = z.infer<typeof comparisonExportSchema>;
export type Tally = z.infer<typeof tallySchema>;
export type DifferenceGroup = z.infer<typeof groupSchema>;
export type ComparedSide = z.infer<typeof sideSchema>;
export type Comparison = z.infer<typeof comparisonSchema>;
