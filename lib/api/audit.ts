import { z } from 'zod';
import { LIMITS } from '../limits';
import { changeResultSchema, OUTCOMES } from './changes';

export const AUDIT_OUTCOMES = ['done', ...OUTCOMES] as const;
export const SET_ACTION = 'set';
/** Stands for a secret, whatever its length. */
export const MASKED = '********';

const auditedChangeSchema = z.object({
  oid: z.string(),
  name: z.string(),
  type: z.string().describe('Of the new value.'),
  before: z.string().optional().describe('Absent if it was not read.'),
  after: z.string().describe('The value that was asked for.'),
});

const auditEntrySchema = z
  .object({
    id: z.string().describe('Later entries have greater ids.'),
    at: z.iso.datetime(),
    user: z.object({ id: z.string(), username: z.string() }).optional(),
    action: z.string().describe('Such as set, sign-in or profile.updated.'),
    subject: z.object({ id: z.string().optional(), name: z.string() }).optional(),
    outcome: z.enum(AUDIT_OUTCOMES),
    details: z.record(
      z.string(),
      z.union([z.string(), z.number(), z.boolean(), z.array(z.string())]),
    ),
    changes: z.array(auditedChangeSchema).optional().describe('Of a SET.'),
    settled: changeResultSchema.shape.settled,
    problem: z.string().optional().describe('Why a SET was not applied.'),
    completedAt: z.iso
      .datetime()
      .optional()
      .describe('Absent while a SET awaits its answer, and for good if the server died then.'),
  })
  .meta({ id: 'AuditEntry' });

const words = z.string().trim().max(256).optional();
export const momentSchema = z.union([z.iso.datetime({ offset: true }), z.iso.date()], {
  error: 'Give a time as 2026-01-31T12:00:00Z, or a day as 2026-01-31.',
});

const auditFilterSchema = z.object({
  from: momentSchema.optional().describe('A bare day is taken in UTC.'),
  to: momentSchema.optional().describe('Inclusive. A bare day counts whole.'),
  person: words.describe('A user name.'),
  agent: words.describe("An agent's id, or part of its name."),
  action: words.describe('An action, or a family of them such as profile.'),
  outcome: z.enum(AUDIT_OUTCOMES).optional(),
  text: words.describe('Words that must all occur.'),
});

export const auditQuerySchema = auditFilterSchema.extend({
  before: z
    .string()
    .regex(/^[0-9a-f]{1,32}$/)
    .optional()
    .describe("The last page's `next`."),
  limit: z.coerce.number().int().min(1).max(LIMITS.rowsPerPage).default(100),
});

export const auditExportSchema = auditFilterSchema.extend({
  format: z.enum(['csv', 'json']).default('csv'),
});

export const auditPageSchema = z.object({
  entries: z.array(auditEntrySchema),
  next: z.string().optional().describe('Absent on the last page.'),
});

export const auditChoicesSchema = z.object({
  people: z.array(z.string()),
  actions: z.array(z.string()),
});

export type AuditOutcome = (typeof AUDIT_OUTCOMES)[number];
export type AuditedChange = z.infer<typeof auditedChangeSchema>;
export type AuditEntry = z.infer<typeof auditEntrySchema>;
export type AuditFilter = z.infer<typeof auditFilterSchema>;
export type AuditQuery = z.infer<typeof auditQuerySchema>;
export type AuditExport = z.infer<typeof auditExportSchema>;
export type AuditPage = z.infer<typeof auditPageSchema>;
export type AuditChoices = z.infer<typeof auditChoicesSchema>;
