import { z } from 'zod';

export const problemSchema = z
  .object({
    code: z.string().describe('Stable, for programs.'),
    message: z.string(),
    hint: z.string().optional().describe('What to try next.'),
    fields: z
      .record(z.string(), z.string())
      .optional()
      .describe('For invalid input: a message for each field at fault, by its dotted path.'),
  })
  .meta({ id: 'Problem' });

/** The body of every response whose status is 400 or above. */
export const errorResponseSchema = z.object({ error: problemSchema });

export type ApiProblem = z.infer<typeof problemSchema>;
