import { z } from 'zod';
import { LIMITS } from '../limits';
import { agentQuerySchema } from './agents';
import { problemSchema } from './problem';
import { tableRowSchema } from './tables';
import { oidTextSchema } from './values';

/** The type of a cell that an agent refused. Its `value` says why. */
export const REFUSED = 'Refused';

const operationSchema = z.enum(['get', 'table']);

export const fleetInputSchema = z
  .object({
    tag: agentQuerySchema.shape.tag.unwrap(),
    oids: z
      .array(oidTextSchema)
      .min(1, 'Give an OID.')
      .max(LIMITS.oidsPerRequest, `Give at most ${LIMITS.oidsPerRequest} OIDs.`)
      .describe('Values to get, or one table, or columns that share their rows.'),
    operation: operationSchema
      .optional()
      .describe('The default is table if the first OID is a table, its row or a column, else get.'),
  })
  .meta({ id: 'FleetInput' });

export const fleetJobSchema = fleetInputSchema
  .extend({
    id: z.string(),
    operation: operationSchema,
    startedBy: z.string(),
    startedAt: z.iso.datetime(),
    state: z.enum(['running', 'complete', 'stopped', 'failed']),
    problem: problemSchema.optional(),
    elapsedMs: z.number(),
    counts: z
      .object({ agents: z.int(), answered: z.int(), failed: z.int() })
      .describe('Of the agents that the caller may see.'),
  })
  .meta({ id: 'FleetJob' });

export const fleetJobListSchema = z.object({ jobs: z.array(fleetJobSchema) });

const fleetHeadingsSchema = z.object({
  index: z.array(z.string()).describe("The names of a table's index parts. None for a get."),
  indexOids: z.array(z.string()).describe('Columns that only repeat a part of the index.'),
  columns: z
    .array(z.object({ oid: z.string(), name: z.string() }))
    .describe('An agent may have more, which no MIB describes.'),
});

export const fleetDetailSchema = fleetJobSchema
  .extend({
    ...fleetHeadingsSchema.shape,
    agents: z.array(z.object({ id: z.string(), name: z.string() })),
  })
  .meta({ id: 'FleetDetail' });

const fleetAnswerSchema = z
  .object({
    agentId: z.string(),
    elapsedMs: z.number(),
    problem: problemSchema.optional().describe('Any rows came before it.'),
    columns: z.array(z.string()).describe('OIDs, in the order of the cells.'),
    rows: z.array(tableRowSchema).describe('A get has one, with an empty instance.'),
  })
  .meta({ id: 'FleetAnswer' });

export const fleetAnswersQuerySchema = z.object({
  after: z.coerce.number().int().min(0).max(1e9).default(0).describe("The last page's `next`."),
});

export const fleetAnswersSchema = z
  .object({
    job: fleetJobSchema,
    answers: z.array(fleetAnswerSchema).describe('In the order in which they came.'),
    next: z.int(),
    done: z.boolean().describe('The job has ended, and these are its last answers.'),
  })
  .meta({ id: 'FleetAnswers' });

export type FleetInput = z.infer<typeof fleetInputSchema>;
export type FleetJob = z.infer<typeof fleetJobSchema>;
export type FleetJobList = z.infer<typeof fleetJobListSchema>;
export type FleetHeadings = z.infer<typeof fleetHeadingsSchema>;
export type FleetDetail = z.infer<typeof fleetDetailSchema>;
export type FleetAnswer = z.infer<typeof fleetAnswerSchema>;
export type FleetAnswers = z.infer<typeof fleetAnswersSchema>;
