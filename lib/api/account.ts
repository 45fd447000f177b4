import { z } from 'zod';
import { ROLES } from '../roles';

export const MIN_PASSWORD_LENGTH = 8;

export const teamSchema = z.object({ id: z.string(), name: z.string() }).meta({ id: 'Team' });

export const userSchema = z
  .object({
    id: z.string(),
    username: z.string(),
    role: z.enum(ROLES).describe('With an API token, no more than its scope allows.'),
    teams: z.array(teamSchema),
  })
  .meta({ id: 'User' });

export const signInSchema = z.object({
  username: z.string().trim().min(1, 'Enter your user name.').max(64),
  password: z.string().min(1, 'Enter your password.').max(128),
});

export const setupSchema = z.object({
  token: z.string().max(128).describe('From the fragment of the link.'),
  username: z
    .string()
    .trim()
    .regex(/^[\w.@-]{2,64}$/, 'Use 2 to 64 letters, digits, dots, dashes or underscores.'),
  password: z
    .string()
    .min(MIN_PASSWORD_LENGTH, `Use at least ${MIN_PASSWORD_LENGTH} characters.`)
    .max(128, 'Use at most 128 characters.'),
});

export const passwordChangeSchema = z.object({
  current: signInSchema.shape.password,
  password: setupSchema.shape.password,
});

export const setupStateSchema = z.object({ needed: z.boolean() });

export type Team = z.infer<typeof teamSchema>;
export type User = z.infer<typeof userSchema>;
export type SignIn = z.infer<typeof signInSchema>;
export type PasswordChange = z.infer<typeof passwordChangeSchema>;
export type Setup = z.infer<typeof setupSchema>;
export type SetupState = z.infer<typeof setupStateSchema>;
