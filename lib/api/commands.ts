import { z } from 'zod';
import { LIMITS } from '../limits';
import { formatCount } from '../words';
import { changeSchema } from './changes';
import { OPERATIONS, rowPageSchema, rowQuerySchema, runInputSchema } from './runs';

export const OUTPUT_LETTERS = 'nfsSuqQvebEXtUaxT0';

export const outputSchema = z
  .string()
  .max(64)
  .regex(
    new RegExp(`^[${OUTPUT_LETTERS}]*(p[-+ #0.\\d]+)?$`),
    `Use the letters of -O: ${OUTPUT_LETTERS}, and last p with a precision.`,
  )
  .default('')
  .describe("The letters of Net-SNMP's -O.");

export const textQuerySchema = rowQuerySchema.extend({ output: outputSchema });

export const textPageSchema = rowPageSchema
  .omit({ rows: true })
  .extend({ lines: z.array(z.string()).describe('One for each varbind. It may hold line breaks.') })
  .meta({ id: 'TextPage' });

export const commandInputSchema = z
  .object({
    command: z
      .string()
      .max(
        LIMITS.commandCharacters,
        `A command has at most ${formatCount(LIMITS.commandCharacters)} characters.`,
      ),
  })
  .meta({ id: 'CommandInput' });

export const commandPlanSchema = runInputSchema
  .pick({ oids: true, nonRepeaters: true, maxRepetitions: true, unordered: true })
  .extend({
    action: z.enum([...OPERATIONS, 'table', 'set', 'translate']),
    agentId: z.string().optional().describe('An unsaved agent. Not for translate, or a viewer.'),
    offers: z
      .array(z.object({ id: z.string(), name: z.string() }))
      .optional()
      .describe("For a viewer: the agents that have the command's address."),
    changes: z.array(changeSchema).optional(),
    checks: z.boolean().optional(),
    output: outputSchema,
    notices: z.array(z.string()),
  })
  .meta({ id: 'CommandPlan' });

export type CommandPlan = z.infer<typeof commandPlanSchema>;
export type TextQuery = z.infer<typeof textQuerySchema>;
export type TextPage = z.infer<typeof textPageSchema>;
