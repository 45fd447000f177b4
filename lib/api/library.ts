import { z } from 'zod';
import { problemSchema } from './problem';

export const STANDARD_MODULES: readonly string[] = [
  'IP-MIB',
  'IP-FORWARD-MIB',
  'TCP-MIB',
  'UDP-MIB',
  'HOST-RESOURCES-MIB',
  'HOST-RESOURCES-TYPES',
  'ENTITY-MIB',
  'BRIDGE-MIB',
  'Q-BRIDGE-MIB',
  'LLDP-MIB',
  'UPS-MIB',
  'Printer-MIB',
  'BGP4-MIB',
  'OSPF-MIB',
  'SNMP-FRAMEWORK-MIB',
  'SNMP-MPD-MIB',
  'SNMP-TARGET-MIB',
  'SNMP-NOTIFICATION-MIB',
  'SNMP-PROXY-MIB',
  'SNMP-USER-BASED-SM-MIB',
  'SNMP-USM-AES-MIB',
  'SNMP-VIEW-BASED-ACM-MIB',
  'SNMP-COMMUNITY-MIB',
];

/** Of two modules with one name, the one whose origin comes later here is used. */
const MODULE_ORIGINS = ['base', 'folder', 'fetched', 'uploaded'] as const;

/** Safe in a path and in a URL. */
export const moduleNameSchema = z
  .string()
  .regex(/^[A-Za-z][\w-]{0,127}$/, 'A module name has only letters, digits and hyphens.');

const revision = z.string().optional().describe('LAST-UPDATED, as YYYY-MM-DD.');

const moduleSummarySchema = z
  .object({
    name: z.string(),
    origin: z.enum(MODULE_ORIGINS),
    file: z.string(),
    revision,
    enabled: z.boolean(),
    objects: z.int().describe('How many definitions with an OID it has.'),
    imports: z.int().describe('How many modules it imports.'),
    missing: z.array(z.string()).describe('The imported modules that are absent or disabled.'),
    dependants: z.int().describe('How many enabled modules import it.'),
    errors: z.int(),
    warnings: z.int(),
  })
  .meta({ id: 'ModuleSummary' });

const diagnosticSchema = z
  .object({
    code: z.string(),
    severity: z.enum(['error', 'warning']),
    message: z.string(),
    mend: z.string().optional(),
    line: z.int().optional(),
    column: z.int().optional(),
  })
  .meta({ id: 'MibDiagnostic' });

export const moduleDetailSchema = moduleSummarySchema
  .extend({
    oid: z.string().optional().describe('Where to find it in the tree.'),
    description: z.string().optional(),
    imports: z.array(
      z.object({
        module: z.string(),
        names: z.array(z.string()),
        state: z.enum(['present', 'missing', 'disabled']),
      }),
    ),
    dependants: z.array(z.string()),
    problems: z.array(diagnosticSchema),
  })
  .meta({ id: 'ModuleDetail' });

export const moduleSourceSchema = z
  .object({
    name: z.string(),
    file: z.string(),
    text: z.string().describe('The whole file, with LF line ends. Lines count from 1.'),
    problems: z.array(diagnosticSchema),
    definitions: z.array(
      z.object({ name: z.string(), line: z.int(), column: z.int(), oid: z.string().optional() }),
    ),
    imported: z
      .array(
        z.object({
          name: z.string(),
          module: z.string(),
          line: z.int().optional().describe("In that module's source, if it is defined there."),
          oid: z.string().optional(),
        }),
      )
      .describe('Where each imported name is defined.'),
  })
  .meta({ id: 'ModuleSource' });

export const moduleChangeSchema = z.object({ enabled: z.boolean() });

const missingModuleSchema = z.object({
  name: z.string(),
  neededBy: z.array(z.string()),
  disabled: z.boolean().describe('It is in the library, and only needs enabling.'),
});

const skippedFileSchema = z.object({ file: z.string(), reason: z.string() });

export const libraryOverviewSchema = z
  .object({
    version: z.int().describe('Grows with each change.'),
    modules: z.array(moduleSummarySchema),
    missing: z.array(missingModuleSchema),
    missingStandard: z.array(z.string()).describe('What installing the standard set would add.'),
    folders: z.array(z.string()).describe('The mounted folders that exist.'),
    skipped: z.array(skippedFileSchema).describe('Files in them that gave no module.'),
  })
  .meta({ id: 'LibraryOverview' });

export const importOptionsSchema = z.object({
  preview: z.stringbool().default(false).describe('Reports what would change, and keeps nothing.'),
  older: z
    .enum(['skip', 'replace'])
    .default('skip')
    .describe("What to do with a revision older than the library's."),
  module: moduleNameSchema
    .optional()
    .describe('Takes only this module, whatever its revision, and fails if no file holds it.'),
});

export const fetchInputSchema = z.object({
  modules: z
    .union([z.enum(['missing', 'standard']), z.array(moduleNameSchema).min(1).max(1000)])
    .describe('Every missing import, the standard set, or these. Their imports come too.'),
});

const revisionChangesSchema = z
  .object({
    added: z.array(z.string()),
    removed: z.array(z.string()),
    changed: z.array(
      z.object({
        name: z.string(),
        fields: z.array(z.object({ field: z.string(), before: z.string(), after: z.string() })),
      }),
    ),
  })
  .meta({ id: 'RevisionChanges' });

const importedModuleSchema = z
  .object({
    name: z.string(),
    file: z.string(),
    revision,
    outcome: z
      .enum(['added', 'replaced', 'unchanged', 'older'])
      .describe('The last two leave the library with what it had.'),
    previousRevision: revision,
    changes: revisionChangesSchema.optional().describe('For `replaced` and `older`.'),
    errors: z.int().describe('Of a module that was taken. In a preview, its syntax errors alone.'),
    warnings: z.int(),
  })
  .meta({ id: 'ImportedModule' });

const jobReportSchema = z
  .object({
    modules: z.array(importedModuleSchema),
    skipped: z.array(skippedFileSchema),
    missing: z.array(z.string()).describe('What these modules import and the library lacks.'),
    notFound: z
      .array(z.object({ name: z.string(), reason: z.string() }))
      .describe('For a fetch: what no source gave, and so has to be uploaded.'),
  })
  .meta({ id: 'LibraryJobReport' });

export const libraryJobSchema = z
  .object({
    id: z.string(),
    kind: z.enum(['import', 'preview', 'fetch', 'rescan']),
    state: z.enum(['running', 'done', 'failed']),
    phase: z.enum(['waiting', 'reading', 'fetching', 'linking', 'saving']),
    files: z.int().describe('How many have been read so far.'),
    fraction: z.number().optional().describe('How much of the phase is done, from 0 to 1.'),
    current: z.string().optional().describe('The file or module in hand.'),
    report: jobReportSchema.optional().describe('Once it is done.'),
    error: problemSchema.optional().describe('Why it failed. The library is as it was.'),
  })
  .meta({ id: 'LibraryJob' });

export type ModuleOrigin = (typeof MODULE_ORIGINS)[number];
export type ModuleSummary = z.infer<typeof moduleSummarySchema>;
export type ModuleDetail = z.infer<typeof moduleDetailSchema>;
export type ModuleSource = z.infer<typeof moduleSourceSchema>;
export type MibDiagnostic = z.infer<typeof diagnosticSchema>;
export type MissingModule = z.infer<typeof missingModuleSchema>;
export type SkippedFile = z.infer<typeof skippedFileSchema>;
export type LibraryOverview = z.infer<typeof libraryOverviewSchema>;
export type ImportOptions = z.infer<typeof importOptionsSchema>;
export type FetchInput = z.infer<typeof fetchInputSchema>;
export type RevisionChanges = z.infer<typeof revisionChangesSchema>;
export type ImportedModule = z.infer<typeof importedModuleSchema>;
export type JobReport = z.infer<typeof jobReportSchema>;
export type LibraryJob = z.infer<typeof libraryJobSchema>;
