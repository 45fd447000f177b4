import { z } from 'zod';
import { rowQuerySchema, rowSchema } from './runs';

export const findQuerySchema = z.object({
  text: z.string().trim().min(1).max(256).describe('Words to find, as a filter takes them.'),
  filter: rowQuerySchema.shape.filter.describe('Looks only among the rows that this keeps.'),
  from: z.coerce.number().int().min(-1).default(0).describe('The first position to look at.'),
  direction: z.enum(['forward', 'backward']).default('forward'),
});

export const foundSchema = z
  .object({
    match: z
      .object({
        row: rowSchema,
        offset: z.int().describe('Its place among the rows that the filter keeps, from 0.'),
        number: z.int().describe('Its place among the matches, from 1.'),
      })
      .optional()
      .describe('Left out if no row matches.'),
  })
  .meta({ id: 'Found' });

export type FindQuery = z.infer<typeof findQuerySchema>;
export type Found = z.infer<typeof foundSchema>;
