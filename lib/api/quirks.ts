import { z } from 'zod';

const quirkSchema = z
  .object({
    code: z.string().describe('Stable, for programs.'),
    description: z.string(),
    count: z.int(),
    lastSeenAt: z.iso.datetime(),
    example: z
      .object({
        oid: z.string().optional(),
        name: z.string().optional().describe('The OID by name, where a MIB has one.'),
        detail: z.string().optional(),
      })
      .describe('The latest sighting.'),
  })
  .meta({ id: 'Quirk' });

export const quirkReportSchema = z.object({ quirks: z.array(quirkSchema) });

export type Quirk = z.infer<typeof quirkSchema>;
export type QuirkReport = z.infer<typeof quirkReportSchema>;
