import { z } from 'zod';
import { LIMITS } from '../limits';
import {
  AUTH_PROTOCOLS,
  KEY_FORMS,
  MIN_PASSPHRASE_LENGTH,
  PRIV_PROTOCOLS,
  SECURITY_LEVELS,
  TLS_VERSIONS,
  VERSIONS,
} from '../security';
import { CHARSETS } from '../values/charsets';
import { pemSchema } from './certificates';
import { ownershipSchema, revisionSchema, sharingSchema } from './sharing';
import { nameSchema, storableText, storedNameSchema } from './text';

export const DEMO_AGENT_ID = 'demo';
export const SSH_LOGINS = ['key', 'password'] as const;
export const WRITE_POLICIES = ['writable', 'read-only', 'subtrees'] as const;

/** Takes hex as it is pasted, and gives bare digits in lower case. */
const hex = z
  .string()
  .max(1024)
  .overwrite((text) =>
    text
      .toLowerCase()
      .split(/[\s:,.-]+/)
      .map((group) => group.replace(/^0x/, ''))
      // Net-SNMP prints a byte below 16 as one digit.
      .map((group, _, groups) => (group.length === 1 && groups.length > 1 ? `0${group}` : group))
      .join(''),
  )
  .regex(/^([0-9a-f]{2})*$/, 'Enter hex, with two digits for each byte.');

/** RFC 3411 §5. */
const engineId = hex
  .refine((id) => id.length <= 64, 'An engine ID has at most 32 bytes.')
  .default('');
const engineClock = z.int().min(0).max(2_147_483_647).nullable().default(null);
const line = (length: number): z.ZodDefault<z.ZodString> =>
  z.string().trim().max(length).default('');

const community = z.string().min(1).max(255).nullish();
const password = z.string().min(1).max(1024).nullish();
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
    authKey: hex.nullish().describe('In hex, where authKeyForm is master or localised.'),
    privKey: hex.nullish().describe('In hex, where privKeyForm is master or localised.'),
    tlsPrivateKey: pemSchema.nullish(),
    sshPassword: password,
    sshPrivateKey: pemSchema.nullish(),
    sshKeyPassphrase: password,
  })
  .describe('Write-only. On an update, leave one out to keep it, or send null to clear it.');

export const agentSettingsSchema = z.object({
  name: storedNameSchema,
  address: storableText.trim().min(1, 'Enter a host name or an address.').max(512),
  version: z.enum(VERSIONS).default('2c').describe('Always 3 over TLS, DTLS and SSH.'),

  securityName: z.string().max(32).default(''),
  securityLevel: z.enum(SECURITY_LEVELS).default('authPriv'),
  authProtocol: z.enum(AUTH_PROTOCOLS).default('SHA'),
  authKeyForm: z.enum(KEY_FORMS).default('passphrase'),
  privProtocol: z.enum(PRIV_PROTOCOLS).default('AES'),
  privKeyForm: z.enum(KEY_FORMS).default('passphrase'),
  engineId: engineId.describe('In hex. With it, there is no discovery.'),
  engineBoots: engineClock,
  engineTime: engineClock,
  contextName: z.string().max(32).default(''),
  contextEngineId: engineId.describe("In hex. The default is the agent's own."),

  tlsCertificate: pemSchema.default('').describe('PEM: the client certificate, and its chain.'),
  tlsTrustedCertificates: pemSchema.default('').describe("PEM: the CA, or the device's own."),
  tlsPeerName: line(255).describe("The default is the address's host."),
  tlsPeerFingerprint: line(255),
  tlsMinVersion: z.enum(TLS_VERSIONS).default('tls1_2'),
  tlsAlgorithms: line(1024).describe('An OpenSSL cipher list.'),

  sshUser: line(255).describe('A user in the address comes first.'),
  sshLogin: z.enum(SSH_LOGINS).default('key'),
  sshHostKey: line(4096).describe("SHA256:…, or a public key's line."),

  timeoutMs: z.int().min(10).max(120_000).default(1500),
  retries: z.int().min(0).max(10).default(2),
  sourceAddress: line(100).describe('The local IP address to send from, with a port if wanted.'),
  gentle: z.boolean().default(false).describe('Sends one request at a time.'),
  acceptAnySource: z.boolean().default(false).describe('Takes replies from any address or port.'),
  smallRequestIds: z.boolean().default(false).describe('Keeps request ids below 32,768.'),
  singleVarbind: z.boolean().default(false).describe('Puts one varbind in each read.'),
  charset: z
    .enum(CHARSETS)
    .default('utf-8')
    .describe('For text that is not UTF-8, and for text sent.'),
});

const tag = storableText
  .trim()
  .toLowerCase()
  .min(1, 'A tag cannot be empty.')
  .max(50, 'A tag has at most 50 characters.')
  .regex(/^[^,\r\n]*$/, 'A tag cannot hold a comma or a line break.');

/** What a profile says beyond how to reach its device. */
export const agentDetailsSchema = sharingSchema.extend({
  tags: z.array(tag).max(LIMITS.tagsPerAgent, `Use at most ${LIMITS.tagsPerAgent} tags.`),
  notes: storableText.trim().max(LIMITS.noteCharacters),
  credentialSetId: storableText
    .max(64)
    .nullable()
    .describe('With one, its version, user and secrets stand in for those of the agent.'),
  writePolicy: z.enum(WRITE_POLICIES),
  writableSubtrees: z
    .array(z.string().trim().min(1).max(1024))
    .max(LIMITS.writableSubtrees, `List at most ${LIMITS.writableSubtrees} subtrees.`)
    .describe('Where writePolicy is subtrees. Names are stored as OIDs.'),
});

/** On an update, a detail that is left out is kept. */
export const agentInputSchema = agentSettingsSchema
  .extend(agentDetailsSchema.partial().shape)
  .extend({
    name: nameSchema('agent'),
    secrets: secretsSchema.default({}),
    revision: revisionSchema.optional(),
  })
  .meta({ id: 'AgentInput' });

export const agentSchema = agentSettingsSchema
  .extend(agentDetailsSchema.shape)
  .extend(ownershipSchema.shape)
  .extend({
    id: z.string(),
    builtIn: z.boolean().describe('The demo agent, which cannot be edited or deleted.'),
    unsaved: z.literal(true).optional().describe('Made by a pasted command. An update saves it.'),
    storedSecrets: z.array(secretsSchema.keyof()).describe("Its own, not its credential set's."),
    credentialSetName: z.string().nullable(),
    revision: revisionSchema,
    createdAt: z.iso.datetime(),
    updatedAt: z.iso.datetime(),
  })
  .meta({ id: 'Agent' });

export const agentQuerySchema = z.object({
  search: storableText.max(1024).optional().describe('Words in the name, address, tags or notes.'),
  tag: tag.optional(),
  limit: z.coerce.number().int().min(1).max(1_000_000).optional().describe('The default is all.'),
  offset: z.coerce.number().int().min(0).max(1_000_000_000).optional(),
});

export const agentListSchema = z.object({
  agents: z.array(agentSchema),
  total: z.int().describe('How many match, on all pages.'),
});

export const tagListSchema = z.object({
  tags: z.array(z.object({ tag: z.string(), count: z.int() })),
});

export type Secrets = z.infer<typeof secretsSchema>;
export type SecretName = keyof Secrets;
export type AgentSettings = z.infer<typeof agentSettingsSchema>;
export type SettingName = keyof AgentSettings;
export type AgentInput = z.infer<typeof agentInputSchema>;
export type Agent = z.infer<typeof agentSchema>;
export type AgentList = z.infer<typeof agentListSchema>;
export type AgentDetails = z.infer<typeof agentDetailsSchema>;
export type AgentQuery = z.infer<typeof agentQuerySchema>;
export type TagList = z.infer<typeof tagListSchema>;
export type WritePolicy = Pick<AgentDetails, 'writePolicy' | 'writableSubtrees'>;
