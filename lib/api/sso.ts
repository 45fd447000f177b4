import { z } from 'zod';
import { problemSchema } from './problem';

export const signOnStateSchema = z.object({
  /** Left out when single sign-on is not set up. */
  button: z.object({ label: z.string(), url: z.string() }).optional(),
  /** Why this browser's last try ended. It is told once. */
  refusal: problemSchema.optional(),
});

export type SignOnState = z.infer<typeof signOnStateSchema>;
