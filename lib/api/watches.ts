import { z } from 'zod';
import { LIMITS } from '../limits';
import { problemSchema } from './problem';
import { nameSchema } from './text';
import { oidTextSchema } from './values';

export const watchTargetSchema = z
  .object({
    agentId: z.string().max(64),
    oids: z
      .array(oidTextSchema)
      .min(1, 'Give a value or a column to watch.')
      .max(LIMITS.watchOids)
      .describe('Names or numeric OIDs: instances, scalars, or columns, which stand for each row.'),
    intervalSeconds: z.int().min(1).max(3600).default(10),
  })
  .meta({ id: 'WatchTarget' });

const seriesSchema = z
  .object({
    oid: z.string().describe('The instance. It identifies the series.'),
    name: z.string().describe('Its object, such as ifInOctets.'),
    label: z.string().describe("Its row: an interface's name or the index. Empty for a scalar."),
    isRate: z.boolean().describe('A counter, given as its rise in a second.'),
    unit: z.string().describe("b/s for octets, /s for other counters, else the MIB's or empty."),
  })
  .meta({ id: 'Series' });

const figures = z.array(z.number().nullable());

export const watchDataSchema = z
  .object({
    series: z.array(seriesSchema),
    times: z.array(z.number()).describe('Milliseconds since 1970, rising.'),
    values: z
      .array(figures)
      .describe('For each series, a figure in its unit at each time. A gap is null.'),
    restarts: z.array(z.number()).describe('The times at which the device was found restarted.'),
    stepSeconds: z.number().describe('Above the interval where each point is a mean of polls.'),
    problem: problemSchema.optional().describe('What was wrong with the latest poll.'),
  })
  .meta({ id: 'WatchData' });

const name = nameSchema('watch');

export const watchInputSchema = watchTargetSchema.extend({ name }).meta({ id: 'WatchInput' });

export const watchChangeSchema = z
  .object({ name: name.optional(), paused: z.boolean().optional() })
  .meta({ id: 'WatchChange' });

export const watchSchema = watchInputSchema
  .extend({
    id: z.string(),
    agentName: z.string(),
    names: z.array(z.string()).describe('The name of each of `oids`, which are numeric.'),
    savedBy: z.string(),
    savedAt: z.iso.datetime(),
    canChange: z.boolean().describe('Whether you may rename, pause and delete it.'),
    state: z.enum(['starting', 'watching', 'failing', 'paused']),
    problem: problemSchema.optional().describe('What was wrong with the latest poll.'),
    polledAt: z.iso.datetime().optional(),
    seriesCount: z.int(),
    unit: z.string().describe('Of `recent`.'),
    recent: figures.describe("The latest polls: the sum of the series that have the first's unit."),
  })
  .meta({ id: 'Watch' });

export const watchListSchema = z.object({ watches: z.array(watchSchema) });

const instant = z.coerce.number().int().min(0).max(8.64e15);

export const watchRangeSchema = z.object({
  from: instant.optional().describe('Milliseconds since 1970. The default is all that is kept.'),
  to: instant.optional(),
  lastSeconds: z.coerce.number().int().min(1).max(1e9).optional().describe('In place of `from`.'),
});

export const watchHistoryQuerySchema = watchRangeSchema.extend({
  points: z.coerce.number().int().min(2).max(LIMITS.watchPoints).default(600),
});

export type WatchTarget = z.infer<typeof watchTargetSchema>;
export type Series = z.infer<typeof seriesSchema>;
export type WatchData = z.infer<typeof watchDataSchema>;
export type WatchInput = z.infer<typeof watchInputSchema>;
export type WatchChange = z.infer<typeof watchChangeSchema>;
export type Watch = z.infer<typeof watchSchema>;
export type WatchList = z.infer<typeof watchListSchema>;
export type WatchRange = z.infer<typeof watchRangeSchema>;
export type WatchHistoryQuery = z.infer<typeof watchHistoryQuerySchema>;
