import { z } from 'zod';
import { LIMITS } from '../limits';
import { problemSchema } from './problem';
import { oidTextSchema, shownValueSchema, valueInputSchema } from './values';

const agentId = z.string().max(64);
const checks = z
  .boolean()
  .default(true)
  .describe("Off, the MIB's access, ranges, sizes and labels are not checked, to test an agent.");
const lock = oidTextSchema
  .optional()
  .describe('A TestAndIncr object. Its value is read, and sent in the same SET.');

export const currentQuerySchema = z
  .object({ agentId, oids: z.array(oidTextSchema).min(1).max(LIMITS.oidsPerRequest) })
  .meta({ id: 'CurrentQuery' });

const instanceSchema = z.object({
  oid: z.string(),
  name: z.string().describe('By name, with its index decoded, or else the OID.'),
});

export const currentValuesSchema = z.object({
  values: z.array(
    instanceSchema.extend({
      current: shownValueSchema,
      editable: valueInputSchema
        .optional()
        .describe('What a form starts from, if there is a value.'),
    }),
  ),
});

export const changeSchema = valueInputSchema
  .extend({ oid: oidTextSchema.describe('A bare scalar stands for its .0.') })
  .meta({ id: 'Change' });

export const changeSetSchema = z
  .object({
    agentId,
    changes: z.array(changeSchema).min(1).max(LIMITS.oidsPerRequest),
    checks,
    lock,
  })
  .meta({ id: 'ChangeSet' });

const reviewedChangeSchema = instanceSchema
  .extend({
    before: shownValueSchema.optional().describe('Absent if it could not be read.'),
    wanted: shownValueSchema,
    after: shownValueSchema.optional().describe('As read back.'),
    holds: z
      .boolean()
      .optional()
      .describe('Whether the value that was read back is the wanted one.'),
  })
  .meta({ id: 'ReviewedChange' });

export const reviewSchema = z.object({
  changes: z.array(reviewedChangeSchema),
  bytes: z.int().optional().describe('About how large the SET will be.'),
  unread: problemSchema.optional().describe('Why an old value could not be read.'),
});

export const OUTCOMES = ['applied', 'refused', 'not-sent', 'unknown'] as const;

export const changeResultSchema = reviewSchema
  .pick({ changes: true })
  .extend({
    outcome: z.enum(OUTCOMES).describe('unknown: no answer came, and the SET is not sent again.'),
    settled: z
      .enum(['applied', 'not-applied', 'partly-applied'])
      .optional()
      .describe('What reading back says of an unknown outcome, if it can tell.'),
    problem: problemSchema.optional(),
    failed: z.int().optional().describe('The change that the error index names, from 0.'),
    revert: z.array(changeSchema).describe('Changes that put back what was changed.'),
  })
  .meta({ id: 'ChangeResult' });

const rowSchema = z.object({ agentId, oid: oidTextSchema.describe('The table.'), lock });

export const newRowSchema = rowSchema
  .extend({
    index: z.array(valueInputSchema).max(LIMITS.typedArcs).describe('One for each part.'),
    cells: z
      .array(valueInputSchema.extend({ column: oidTextSchema }))
      .max(LIMITS.oidsPerRequest - 2)
      .default([]),
    checks,
  })
  .meta({ id: 'NewRow' });

export const oldRowSchema = rowSchema
  .extend({ instance: oidTextSchema.describe('The arcs after a column, dotted.') })
  .meta({ id: 'OldRow' });

export const rowResultSchema = changeResultSchema
  .pick({ outcome: true, settled: true, problem: true })
  .extend({
    instance: z.string(),
    failedColumn: z.string().optional().describe('The OID of the column that the device refused.'),
    steps: z
      .array(
        z.object({
          step: z.enum(['createAndGo', 'createAndWait', 'fill', 'activate', 'destroy']),
          outcome: z.enum(OUTCOMES),
        }),
      )
      .describe('Each SET that was tried.'),
    leftBehind: z.boolean().describe('Whether a half-made row could not be removed.'),
  })
  .meta({ id: 'RowResult' });

export type CurrentQuery = z.infer<typeof currentQuerySchema>;
export type CurrentValues = z.infer<typeof currentValuesSchema>;
export type Change = z.infer<typeof changeSchema>;
export type ChangeSet = z.infer<typeof changeSetSchema>;
export type ReviewedChange = z.infer<typeof reviewedChangeSchema>;
export type Review = z.infer<typeof reviewSchema>;
export type Outcome = (typeof OUTCOMES)[number];
export type ChangeResult = z.infer<typeof changeResultSchema>;
export type NewRow = z.infer<typeof newRowSchema>;
export type OldRow = z.infer<typeof oldRowSchema>;
export type RowResult = z.infer<typeof rowResultSchema>;
