import { z } from 'zod';
import {
  AUTH_PROTOCOLS,
  MIN_PASSPHRASE_LENGTH,
  PRIV_PROTOCOLS,
  SECURITY_LEVELS,
  VERSIONS,
} from '../security';
import { problemSchema } from './problem';

export const DEMO_AGENT_ID = 'demo';

const community = z.string().min(1).max(255).nullish();
const passphrase = z
  .string()
  .min(MIN_PASSPHRASE_LENGTH, `A pass phrase has at least ${MIN_PASSPHRASE_LENGTH} characters.`)
  .max(1024)
  .nullish();

export const secretsSchema = z
  .object({
    readCommunity: community,
    writeCommunity: community,
    authPassphrase: passphrase,
    privPassphrase: passphrase,
  })
  .describe('Write-only. On an update, leave one out to keep it, or send null to clear it.');

export const agentSettingsSchema = z.object({
  name: z.string().trim().min(1, 'Give the agent a name.').max(100),
  address: z.string().trim().min(1, 'Enter a host name or an address.').max(512),
  version: z.enum(VERSIONS).default('2c'),
  securityName: z.string().max(32).default(''),
  securityLevel: z.enum(SECURITY_LEVELS).default('authPriv'),
  authProtocol: z.enum(AUTH_PROTOCOLS).default('SHA'),
  privProtocol: z.enum(PRIV_PROTOCOLS).default('AES'),
  contextName: z.string().max(32).default(''),
  timeoutMs: z.int().min(10).max(120_000).default(1500),
  retries: z.int().min(0).max(10).default(2),
});

export const agentInputSchema = agentSettingsSchema
  .extend({ secrets: secretsSchema.default({}) })
  .meta({ id: 'AgentInput' });

export const agentSchema = agentSettingsSchema
  .extend({
    id: z.string(),
    builtIn: z.boolean().describe('The demo profile, which cannot be edited or deleted.'),
    storedSecrets: z.array(secretsSchema.keyof()),
    createdAt: z.iso.datetime(),
    updatedAt: z.iso.datetime(),
  })
  .meta({ id: 'Agent' });

export const agentListSchema = z.object({ agents: z.array(agentSchema) });

export const agentTestInputSchema = z
  .object({
    agentId: z.string().optional().describe('Alone, tests that profile as it is saved.'),
    agent: agentInputSchema
      .optional()
      .describe("Settings as typed. With agentId, secrets left out are that profile's."),
  })
  .meta({ id: 'AgentTestInput' });

export const agentTestSchema = z
  .object({
    ok: z.boolean(),
    roundTripMs: z.number().optional(),
    sysName: z.string().optional(),
    sysDescr: z.string().optional(),
    problem: problemSchema.optional(),
  })
  .meta({ id: 'AgentTest' });

export type Secrets = z.infer<typeof secretsSchema>;
export type SecretName = keyof Secrets;
export type AgentSettings = z.infer<typeof agentSettingsSchema>;
export type AgentInput = z.infer<typeof agentInputSchema>;
export type Agent = z.infer<typeof agentSchema>;
export type AgentList = z.infer<typeof agentListSchema>;
export type AgentTestInput = z.infer<typeof agentTestInputSchema>;
export type AgentTest = z.infer<typeof agentTestSchema>;
