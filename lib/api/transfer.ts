import { z } from 'zod';
import { agentQuerySchema } from './agents';

export const AGENT_IMPORT_PATH = '/agent-imports';
export const AGENT_EXPORT_PATH = '/agent-exports';
const MIN_EXPORT_PASSPHRASE_LENGTH = 12;
export const IMPORT_OUTCOMES = ['created', 'updated', 'skipped', 'rejected'] as const;

export const importSettingsSchema = z.object({
  preview: z.stringbool().default(false).describe('Reports what would happen, and stores nothing.'),
  existing: z
    .enum(['skip', 'update'])
    .default('skip')
    .describe('What to do with a name that is already there.'),
});

const importedRowSchema = z.object({
  kind: z.enum(['agent', 'credential-set']),
  line: z.int().optional().describe('Where it begins in the file, from 1. Not for snmp.conf.'),
  name: z.string(),
  address: z.string().optional(),
  outcome: z.enum(IMPORT_OUTCOMES),
  reason: z.string().optional(),
});

export const importReportSchema = z
  .object({
    preview: z.boolean(),
    counts: z.record(z.enum(IMPORT_OUTCOMES), z.int()),
    unknownColumns: z.array(z.string()).describe('These were not read.'),
    notices: z.array(z.string()),
    rows: z.array(importedRowSchema),
  })
  .meta({ id: 'AgentImportReport' });

export const agentExportSchema = agentQuerySchema
  .pick({ search: true, tag: true })
  .extend({ format: z.enum(['csv', 'json']).default('csv') });

export const sealedExportSchema = z.object({
  passphrase: z
    .string()
    .min(MIN_EXPORT_PASSPHRASE_LENGTH, `Use at least ${MIN_EXPORT_PASSPHRASE_LENGTH} characters.`)
    .max(1024),
});

export type ImportSettings = z.infer<typeof importSettingsSchema>;
export type ImportOutcome = (typeof IMPORT_OUTCOMES)[number];
export type ImportedRow = z.infer<typeof importedRowSchema>;
export type ImportReport = z.infer<typeof importReportSchema>;
export type AgentExport = z.infer<typeof agentExportSchema>;
