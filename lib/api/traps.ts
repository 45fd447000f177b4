import { z } from 'zod';
import { LIMITS } from '../limits';
import { SECURITY_LEVELS, VERSIONS } from '../security';
import { momentSchema } from './audit';
import { loginSchema, loginSecretsSchema } from './credentials';
import { problemSchema } from './problem';
import { rowSchema } from './runs';
import { nameSchema, storableText, storedNameSchema } from './text';

export const TRAP_KINDS = ['trap', 'inform'] as const;
export const TRAP_STATES = ['unacknowledged', 'acknowledged'] as const;
export const TRAP_TRANSPORTS = ['udp', 'tcp'] as const;
/** As the `agent` of a filter: those from an address that no profile has. */
export const NO_AGENT = 'none';
/** Counting stops here, so that it stays quick. Show it as "999+". */
export const MOST_COUNTED = 1000;
/** A list carries this many varbinds of each notification. */
export const LISTED_VARBINDS = 12;

const position = z.string().regex(/^[0-9a-f]{1,32}$/);

const trapSchema = z
  .object({
    id: z.string(),
    position: z.string().describe('Orders the list, as text. A repeat gives it a greater one.'),
    firstAt: z.iso.datetime(),
    lastAt: z.iso.datetime(),
    count: z.int().describe('Occurrences, with the repeats that were folded into it.'),
    kind: z.enum(TRAP_KINDS),
    version: z.enum(VERSIONS),
    source: z.string().describe('The IP address that it came from.'),
    origin: z.string().optional().describe('Whom it speaks for, if it says so and that differs.'),
    agent: z.object({ id: z.string(), name: z.string() }).optional(),
    oid: z.string().describe('For SNMPv1, as RFC 3584 translates it.'),
    name: z.string().describe('Such as linkDown; else the nearest name with the remaining arcs.'),
    module: z.string().optional().describe('Absent if no module defines this very OID.'),
    varbinds: z.array(rowSchema).describe('Without sysUpTime.0 and snmpTrapOID.0.'),
    varbindCount: z.int(),
    acknowledged: z.object({ at: z.iso.datetime(), by: z.string() }).optional(),
  })
  .meta({ id: 'Trap' });

export const trapDetailSchema = trapSchema
  .extend({
    description: z.string().optional(),
    transport: z.enum(TRAP_TRANSPORTS),
    sourcePort: z.int(),
    uptime: z.object({ ticks: z.number(), text: z.string() }).describe('Of the last occurrence.'),
    securityName: z.string().optional().describe('The SNMPv3 user. A community is never kept.'),
    securityLevel: z.enum(SECURITY_LEVELS).optional(),
    engineId: z.string().optional().describe('In hex.'),
    contextName: z.string().optional(),
    enterprise: z
      .object({ oid: z.string(), name: z.string() })
      .optional()
      .describe('Of an SNMPv1 trap.'),
    occurrences: z.array(z.iso.datetime()).describe('The latest 20, newest first.'),
  })
  .meta({ id: 'TrapDetail' });

const words = storableText.trim().max(256).optional();

const trapFilterSchema = z.object({
  search: words.describe('Words that must all occur in its name, agent, source or values.'),
  agent: words.describe(`An agent's id, or "${NO_AGENT}".`),
  source: words.describe('An IP address, as source or origin.'),
  notification: words.describe('A name or an OID. Takes its whole subtree.'),
  state: z.enum(TRAP_STATES).optional(),
  kind: z.enum(TRAP_KINDS).optional(),
  version: z.enum(VERSIONS).optional(),
  from: momentSchema.optional().describe('Of the last occurrence. A bare day is taken in UTC.'),
  to: momentSchema.optional().describe('Inclusive. A bare day counts whole.'),
});

export const trapQuerySchema = trapFilterSchema.extend({
  before: position.optional().describe("The last page's `next`."),
  after: position.optional().describe('Only those with a greater position.'),
  limit: z.coerce.number().int().min(1).max(LIMITS.rowsPerPage).default(100),
});

export const trapPageSchema = z.object({
  traps: z.array(trapSchema).describe('Newest first.'),
  next: z
    .string()
    .optional()
    .describe('Absent on the last page. A long search gives short or empty pages before that.'),
});

export const trapExportSchema = trapFilterSchema.extend({
  format: z.enum(['csv', 'json']).default('csv'),
});

export const trapSummarySchema = z.object({
  unacknowledged: z.int().describe(`Of those that the user may see, up to ${MOST_COUNTED}.`),
  latest: z.string().optional().describe('The greatest position. Absent while there is none.'),
});

export const acknowledgeSchema = z
  .object({
    acknowledged: z.boolean().default(true).describe('False takes it back.'),
    ids: z.array(position).min(1).max(LIMITS.rowsPerPage).optional(),
    filter: trapFilterSchema.optional().describe('All that match, in place of ids.'),
    through: position.optional().describe('With a filter: spares what came after this position.'),
  })
  .refine(({ ids, filter }) => !ids !== !filter, 'Give either ids or a filter.')
  .meta({ id: 'Acknowledge' });

export const acknowledgedSchema = z.object({ changed: z.int() });

const listenerStatusSchema = z.object({
  transport: z.enum(TRAP_TRANSPORTS),
  host: z.string(),
  port: z.int(),
  problem: problemSchema.optional().describe('Why it is not listening. It is tried again.'),
});

const rejectionSchema = z.object({
  reason: z.string().describe('A stable code.'),
  message: z.string(),
  hint: z.string().describe('What to do about it.'),
  count: z.int(),
  lastAt: z.iso.datetime(),
  sources: z
    .array(z.object({ address: z.string(), count: z.int(), lastAt: z.iso.datetime() }))
    .describe('The latest few. Only admins see those that are not their agents.'),
});

export const receiverSchema = z
  .object({
    listeners: z.array(listenerStatusSchema).describe('Empty if listening is turned off.'),
    engineId: z.string().describe('In hex. SNMPv3 informs are addressed to it.'),
    engineBoots: z.int(),
    since: z.iso.datetime().describe('The counts are those of this server, since it started.'),
    received: z.int().describe('Notifications that were accepted.'),
    stored: z.int().describe('Of those, the ones stored, with folded repeats.'),
    waiting: z.int(),
    dropped: z.object({
      queue: z.int().describe('They came faster than they could be stored.'),
      kernel: z.int().optional().describe('Lost before they were read. Linux only.'),
      lastAt: z.iso.datetime().optional(),
    }),
    rejections: z.array(rejectionSchema).describe('Reasons that have occurred, latest first.'),
    credentials: z.object({ communities: z.int(), users: z.int() }).describe('How many it knows.'),
  })
  .meta({ id: 'Receiver' });

/** A community serves SNMPv1 and SNMPv2c alike. On an update, secrets left out are kept. */
export const trapCredentialInputSchema = loginSchema
  .extend({
    name: nameSchema('credential'),
    secrets: loginSecretsSchema.omit({ writeCommunity: true }).default({}),
  })
  .meta({ id: 'TrapCredentialInput' });

export const trapCredentialSchema = loginSchema
  .extend({
    id: z.string(),
    name: storedNameSchema,
    storedSecrets: z.array(loginSecretsSchema.keyof()),
    createdAt: z.iso.datetime(),
    updatedAt: z.iso.datetime(),
  })
  .meta({ id: 'TrapCredential' });

export const trapCredentialListSchema = z.object({ credentials: z.array(trapCredentialSchema) });

export type Trap = z.infer<typeof trapSchema>;
export type TrapDetail = z.infer<typeof trapDetailSchema>;
export type TrapFilter = z.infer<typeof trapFilterSchema>;
export type TrapQuery = z.infer<typeof trapQuerySchema>;
export type TrapPage = z.infer<typeof trapPageSchema>;
export type TrapExport = z.infer<typeof trapExportSchema>;
export type TrapSummary = z.infer<typeof trapSummarySchema>;
export type Acknowledge = z.infer<typeof acknowledgeSchema>;
export type Acknowledged = z.infer<typeof acknowledgedSchema>;
export type ListenerStatus = z.infer<typeof listenerStatusSchema>;
export type Rejection = z.infer<typeof rejectionSchema>;
export type Receiver = z.infer<typeof receiverSchema>;
export type TrapCredentialInput = z.infer<typeof trapCredentialInputSchema>;
export type TrapCredential = z.infer<typeof trapCredentialSchema>;
export type TrapCredentialList = z.infer<typeof trapCredentialListSchema>;
