import { z } from 'zod';
import { networkListSchema } from '../networks';
import { agentSettingsSchema, secretsSchema } from './agents';
import { ownershipSchema, revisionSchema, sharingSchema } from './sharing';
import { nameSchema, storedNameSchema } from './text';

/** The settings of a profile that a credential set stands in for. */
export const loginSchema = agentSettingsSchema.pick({
  version: true,
  securityName: true,
  securityLevel: true,
  authProtocol: true,
  authKeyForm: true,
  privProtocol: true,
  privKeyForm: true,
});

export const loginSecretsSchema = secretsSchema.pick({
  readCommunity: true,
  writeCommunity: true,
  authPassphrase: true,
  privPassphrase: true,
  authKey: true,
  privKey: true,
});

const networks = networkListSchema.describe(
  'Where people other than its owner and admins may use it. Empty is nowhere.',
);

/** On an update, sharing, networks and secrets that are left out are kept. */
export const credentialSetInputSchema = loginSchema
  .extend(sharingSchema.partial().shape)
  .extend({
    name: nameSchema('credential set'),
    networks: networks.optional(),
    secrets: loginSecretsSchema.default({}),
    revision: revisionSchema.optional(),
  })
  .meta({ id: 'CredentialSetInput' });

export const credentialSetSchema = loginSchema
  .extend(ownershipSchema.shape)
  .extend({
    id: z.string(),
    name: storedNameSchema,
    networks: z.array(z.string()),
    storedSecrets: z.array(secretsSchema.keyof()),
    agentCount: z.int().describe('How many agents it serves.'),
    revision: revisionSchema,
    createdAt: z.iso.datetime(),
    updatedAt: z.iso.datetime(),
  })
  .meta({ id: 'CredentialSet' });

export const credentialSetListSchema = z.object({ credentialSets: z.array(credentialSetSchema) });

export type Login = z.infer<typeof loginSchema>;
export type CredentialSetInput = z.infer<typeof credentialSetInputSchema>;
export type CredentialSet = z.infer<typeof credentialSetSchema>;
export type CredentialSetList = z.infer<typeof credentialSetListSchema>;
