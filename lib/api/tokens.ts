import { z } from 'zod';
import { LIMITS } from '../limits';
import { SCOPES } from '../roles';
import { nameSchema } from './text';

const DAYS = `Enter 1 to ${LIMITS.tokenDays} days.`;

export const tokenInputSchema = z.object({
  name: nameSchema('token', 64),
  scope: z.enum(SCOPES),
  days: z.int(DAYS).min(1, DAYS).max(LIMITS.tokenDays, DAYS),
});

export const apiTokenSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    scope: z.enum(SCOPES),
    createdAt: z.string(),
    expiresAt: z.string(),
    usedAt: z.string().nullable().describe('To the minute.'),
  })
  .meta({ id: 'ApiToken' });

export const tokenListSchema = z.object({ tokens: z.array(apiTokenSchema) });
export const newTokenSchema = apiTokenSchema.extend({
  token: z.string().describe('Shown only here.'),
});

export type TokenInput = z.infer<typeof tokenInputSchema>;
export type ApiToken = z.infer<typeof apiTokenSchema>;
export type NewToken = z.infer<typeof newTokenSchema>;
