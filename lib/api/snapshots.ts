import { z } from 'zod';
import { CHARSETS } from '../values/charsets';
import { problemSchema } from './problem';
import { ownershipSchema, sharingSchema } from './sharing';
import { nameSchema, storableText, storedNameSchema } from './text';

const AGENT_PREFIX = 'snapshot-';

export const SNAPSHOT_UPLOAD_PATH = '/snapshots/upload';

/** A snapshot's id is also an agent's id: it can be given wherever a device is read. */
export const snapshotIdFrom = (random: string): string => `${AGENT_PREFIX}${random}`;
export const isSnapshotId = (agentId: string): boolean => agentId.startsWith(AGENT_PREFIX);

const name = nameSchema('snapshot');

export const REMARK_KINDS = ['unreadable', 'assumed', 'skipped'] as const;

export const servingInputSchema = z
  .object({
    address: storableText
      .trim()
      .min(1, 'Enter an address and a port.')
      .max(100)
      .describe('Where it listens, such as 127.0.0.1:1161 or tcp:[::1]:1161.'),
    community: storableText.min(1, 'Enter a community.').max(255).describe('Write-only.'),
  })
  .meta({ id: 'ServingInput' });

export const snapshotSchema = ownershipSchema
  .extend({
    id: z.string().describe('Also its id as an agent, for runs, tables and the overview.'),
    name: storedNameSchema,
    source: z.enum(['run', 'upload']),
    origin: z.string().describe("The agent's name at the time, or the file's."),
    agentId: z
      .string()
      .nullable()
      .describe('Its agent, while that exists. Whoever sees the agent then sees the snapshot.'),
    takenAt: z.iso.datetime().describe('When the run began, or the file was uploaded.'),
    charset: z.enum(CHARSETS),
    count: z.int(),
    bytes: z.int().describe('The room that its varbinds take.'),
    roots: z
      .array(z.string())
      .describe('The numeric OIDs that were walked or got. Empty if unknown, as for an upload.'),
    isComplete: z
      .boolean()
      .describe('False if the run ended early: nothing is known past lastOid.'),
    firstOid: z.string(),
    lastOid: z.string(),
    repeats: z.int().describe('Varbinds left out, since an earlier one had their OID.'),
    remarks: z.record(z.enum(REMARK_KINDS), z.int()).describe('Lines of the file, by their fate.'),
    serving: z
      .object({ address: z.string(), problem: problemSchema.optional() })
      .nullable()
      .describe('Where it is served as a simulated device. Only admins are told.'),
  })
  .meta({ id: 'Snapshot' });

export const snapshotListSchema = z.object({ snapshots: z.array(snapshotSchema) });

export const snapshotInputSchema = z
  .object({ runId: storableText.max(64), name })
  .meta({ id: 'SnapshotInput' });

export const snapshotEditSchema = sharingSchema
  .extend({ name, charset: z.enum(CHARSETS) })
  .partial()
  .meta({ id: 'SnapshotEdit' });

export const uploadQuerySchema = sharingSchema.partial().extend({
  name,
  file: storableText.max(255).default('').describe("The file's name, to remember it by."),
});

export const DOWNLOAD_FORMATS = ['snmprec', 'snmpwalk', 'snmpwalk-numeric'] as const;

export const downloadQuerySchema = z.object({
  format: z.enum(DOWNLOAD_FORMATS).default('snmprec'),
});

export const remarkListSchema = z.object({
  remarks: z.array(z.object({ line: z.int(), kind: z.enum(REMARK_KINDS), reason: z.string() })),
});

export type Snapshot = z.infer<typeof snapshotSchema>;
export type SnapshotList = z.infer<typeof snapshotListSchema>;
export type SnapshotInput = z.infer<typeof snapshotInputSchema>;
export type SnapshotEdit = z.infer<typeof snapshotEditSchema>;
export type UploadQuery = z.infer<typeof uploadQuerySchema>;
export type DownloadQuery = z.infer<typeof downloadQuerySchema>;
export type ServingInput = z.infer<typeof servingInputSchema>;
export type RemarkList = z.infer<typeof remarkListSchema>;
