import { z } from 'zod';
import { storableText } from './text';

export const SHARINGS = ['private', 'team', 'everyone'] as const;

export const sharingSchema = z.object({
  sharing: z.enum(SHARINGS).describe('Who sees it, beside its owner and admins.'),
  teamId: storableText.max(64).nullable().describe('The team, where sharing is team.'),
});

export const ownershipSchema = sharingSchema.extend({
  ownerId: z.string().nullable(),
  ownerName: z.string().nullable(),
  teamName: z.string().nullable(),
  right: z.enum(['use', 'edit', 'manage']).describe('The most that you may do with it.'),
});

export const revisionSchema = z
  .int()
  .min(1)
  .max(2_147_483_647)
  .describe('Counts the edits. An update that gives a stale one is refused with 409.');

export type Sharing = z.infer<typeof sharingSchema>;
export type Ownership = z.infer<typeof ownershipSchema>;
export type Right = Ownership['right'];
