import { z } from 'zod';
import { LIMITS } from '../limits';
import { ROLES } from '../roles';
import { teamSchema, userSchema } from './account';
import { lineSchema, nameSchema } from './text';

const role = z.enum(ROLES);
const teamIds = z.array(z.string().max(64)).max(LIMITS.teamsPerPerson);

export const personSchema = userSchema
  .extend({
    disabled: z.boolean(),
    external: z.boolean().describe('Whether they come in by single sign-on.'),
    signedInAt: z.string().nullable(),
  })
  .meta({ id: 'Person' });

export const personChangeSchema = z
  .strictObject({ role, teamIds, disabled: z.boolean() })
  .partial();

export const teamInputSchema = z.object({ name: nameSchema('team', 64) });

export const inviteInputSchema = z.object({
  note: lineSchema(64).default('').describe('Who it is for.'),
  role,
  teamIds: teamIds.default([]),
  days: z.int().min(1).max(LIMITS.inviteDays).default(7),
});

export const inviteSchema = z
  .object({
    id: z.string(),
    note: z.string(),
    role,
    teams: z.array(teamSchema),
    expiresAt: z.string(),
  })
  .meta({ id: 'Invite' });

export const linkSchema = z.object({
  id: z.string(),
  token: z.string().describe('Shown only here. The link is /join#token=TOKEN.'),
  expiresAt: z.string(),
});

export const linkStateSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('invite'), role }),
  z.object({ kind: z.literal('reset'), username: z.string() }),
]);

export type Person = z.infer<typeof personSchema>;
export type PersonChange = z.infer<typeof personChangeSchema>;
export type InviteInput = z.infer<typeof inviteInputSchema>;
export type Invite = z.infer<typeof inviteSchema>;
export type OneTimeLink = z.infer<typeof linkSchema>;
export type LinkState = z.infer<typeof linkStateSchema>;
