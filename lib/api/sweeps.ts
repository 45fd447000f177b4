import { z } from 'zod';
import { readRange } from '../address-range';
import { LIMITS } from '../limits';
import { formatCount } from '../words';
import { agentDetailsSchema } from './agents';
import { problemSchema } from './problem';
import { storableText } from './text';

const whole = (least: number, most: number): z.ZodInt => {
  const error = `Enter a whole number from ${least} to ${formatCount(most)}.`;
  return z.int({ error }).min(least, error).max(most, error);
};

export const sweepInputSchema = z
  .object({
    range: z
      .string()
      .trim()
      .max(100)
      .superRefine((text, context) => {
        const range = readRange(text);
        if (typeof range === 'string') context.addIssue(range);
      })
      .describe('A network, a span such as 10.20.0.5-40, or one address.'),
    credentialSetIds: z
      .array(storableText.max(64))
      .min(1, 'Choose at least one credential set.')
      .max(LIMITS.sweepSets, `Choose at most ${LIMITS.sweepSets} credential sets.`)
      .describe('Tried in this order, until one works.'),
    port: whole(1, 65_535).default(161),
    rate: whole(1, LIMITS.sweepRate).default(100).describe('Requests a second, retries included.'),
    timeoutMs: whole(10, 60_000).default(1000),
    retries: whole(0, 3).default(1),
  })
  .meta({ id: 'SweepInput' });

export const sweepSchema = z
  .object({
    id: z.string(),
    input: sweepInputSchema,
    state: z.enum(['running', 'complete', 'stopped', 'failed']),
    problem: problemSchema.optional(),
    total: z.int().describe('How many addresses the range has.'),
    swept: z.int().describe('How many, from the first on, are done with.'),
    found: z.int(),
    startedBy: z.string(),
    startedAt: z.iso.datetime(),
    endedAt: z.iso.datetime().nullable(),
  })
  .meta({ id: 'Sweep' });

export const sweepListSchema = z.object({ sweeps: z.array(sweepSchema) });

const findingSchema = z.object({
  position: z.int().describe('Its place in the range.'),
  address: z.string().describe('As an agent would have it.'),
  name: z.string(),
  description: z.string(),
  credentialSet: z.object({ id: z.string(), name: z.string() }).nullable(),
  refusal: z.string().optional().describe('What an agent said that took none of the sets.'),
});

const sweepAnswerSchema = findingSchema.extend({
  agent: z
    .object({ id: z.string(), name: z.string() })
    .optional()
    .describe('An agent that has this address already.'),
});

export const sweepProgressSchema = z.object({
  sweep: sweepSchema,
  answers: z.array(sweepAnswerSchema).describe('In the order in which they came.'),
});

export const sweepQuerySchema = z.object({
  skip: z.coerce.number().int().min(0).max(LIMITS.sweepAddresses).default(0),
});

export const sweepChoiceSchema = agentDetailsSchema
  .pick({ tags: true, sharing: true, teamId: true })
  .partial()
  .extend({ addresses: z.array(z.string().max(64)).min(1).max(LIMITS.sweepAnswers) });

export const sweepSavingSchema = z.object({
  saved: z.array(z.object({ id: z.string(), name: z.string(), address: z.string() })),
  skipped: z.array(z.object({ address: z.string(), reason: z.string() })),
});

export type SweepInput = z.infer<typeof sweepInputSchema>;
export type Sweep = z.infer<typeof sweepSchema>;
export type SweepList = z.infer<typeof sweepListSchema>;
export type Finding = z.infer<typeof findingSchema>;
export type SweepAnswer = z.infer<typeof sweepAnswerSchema>;
export type SweepProgress = z.infer<typeof sweepProgressSchema>;
export type SweepChoice = z.infer<typeof sweepChoiceSchema>;
export type SweepSaving = z.infer<typeof sweepSavingSchema>;
