import { z } from 'zod';
import { syntaxSchema } from './mib';
import { problemSchema } from './problem';
import { nameSchema, storedNameSchema } from './text';
import { oidTextSchema, shownValueSchema } from './values';

const oidList = z.array(oidTextSchema).max(1024);

const tableColumnSchema = z
  .object({
    oid: z.string(),
    name: z.string().describe("The column's number, where no MIB names it."),
    table: z.string().describe('The OID of its table.'),
    access: z.string().optional(),
    syntax: syntaxSchema.optional(),
    units: z.string().optional(),
    defaultValue: z.string().optional(),
    description: z.string().optional(),
  })
  .meta({ id: 'TableColumn' });

const indexPartSchema = tableColumnSchema
  .pick({ name: true, syntax: true, description: true })
  .extend({ oid: z.string().optional(), implied: z.boolean() })
  .meta({ id: 'IndexPart' });

const namedOidSchema = z.object({ oid: z.string(), name: z.string() });

export const tableLayoutSchema = namedOidSchema
  .extend({
    module: z.string().optional(),
    index: z.array(indexPartSchema).describe('Empty where no MIB describes the table.'),
    columns: z
      .array(tableColumnSchema)
      .describe("Those that can be read: its own, then each joinable table's. None without a MIB."),
    joinable: z.array(namedOidSchema).describe('Tables that it augments, or that augment it.'),
    rowStatus: z.string().optional().describe('The OID of its RowStatus column.'),
    lastChange: namedOidSchema.optional().describe('A scalar that seems to say when it changed.'),
    lock: namedOidSchema.optional().describe('A TestAndIncr scalar that seems to guard it.'),
  })
  .meta({ id: 'TableLayout' });

export const tableLayoutQuerySchema = z.object({
  oid: oidTextSchema.describe('A table, or its row, a column or a cell.'),
});

export const tableQuerySchema = tableLayoutQuerySchema
  .extend({
    agentId: z.string().max(64),
    columns: oidList
      .optional()
      .describe(
        "Names or OIDs, of the table or of joinable ones. The default is all of the table's.",
      ),
    lastChange: oidTextSchema.optional().describe('Starts again if this changes during the read.'),
    required: oidList.optional().describe('Starts again if a row lacks one of these columns.'),
    tries: z.int().min(1).max(10).default(3),
    unordered: z
      .boolean()
      .optional()
      .describe('Reads a table that the device gives out of order. Rows then come at the end.'),
  })
  .meta({ id: 'TableQuery' });

const cellSchema = shownValueSchema
  .extend({
    interface: z.string().optional().describe('For an ifIndex: the name of that interface.'),
  })
  .meta({ id: 'Cell' });

export const tableRowSchema = z
  .object({
    instance: z.string().describe('The arcs after a column, dotted.'),
    index: z.array(cellSchema).describe('One for each part. None if the arcs fit no reading.'),
    cells: z.array(cellSchema.nullable()).describe('One for each column. A hole is null.'),
    quirks: z.array(z.string()).optional(),
  })
  .meta({ id: 'TableRow' });

export const tableEventSchema = z
  .discriminatedUnion('kind', [
    /** Comes first, and again when the read starts over, which voids the rows before it. */
    z.object({
      kind: z.literal('start'),
      attempt: z.int().describe('From 1.'),
      columns: z.array(z.string()).describe('The OIDs of the columns, in the order of the cells.'),
    }),
    z.object({ kind: z.literal('rows'), rows: z.array(tableRowSchema) }),
    z.object({
      kind: z.literal('end'),
      state: z
        .enum(['complete', 'unsettled', 'failed'])
        .describe('unsettled: it changed during every try. The rows are those of the last.'),
      problem: problemSchema.optional(),
      elapsedMs: z.number(),
      uptime: z.number().optional().describe('sysUpTime, by which a reader can tell a restart.'),
    }),
  ])
  .meta({ id: 'TableEvent' });

export const tableSettingsSchema = z.object({
  joined: oidList.default([]).describe('OIDs of the joinable tables that are shown with it.'),
  hidden: oidList.default([]).describe('OIDs of columns.'),
  pinned: oidList.default([]),
  widths: z.record(oidTextSchema, z.int().min(20).max(4000)).default({}),
  sort: z.object({ column: oidTextSchema, descending: z.boolean() }).optional(),
  filter: z.string().max(1024).default(''),
  refreshSeconds: z.int().min(0).max(3600).default(0),
  rates: z.boolean().default(false),
  lastChange: oidTextSchema.optional(),
  required: oidList.default([]),
});

export const tableViewInputSchema = z
  .object({
    name: nameSchema('view'),
    oid: oidTextSchema.describe('The table. It is kept as a numeric OID.'),
    settings: tableSettingsSchema,
  })
  .meta({ id: 'TableViewInput' });

export const tableViewSchema = tableViewInputSchema
  .extend({
    id: z.string(),
    name: storedNameSchema,
    savedBy: z.string(),
    savedAt: z.iso.datetime(),
  })
  .meta({ id: 'TableView' });

export const tableViewListSchema = z.object({ views: z.array(tableViewSchema) });

export type TableColumn = z.infer<typeof tableColumnSchema>;
export type TableLayout = z.infer<typeof tableLayoutSchema>;
export type TableQuery = z.infer<typeof tableQuerySchema>;
export type Cell = z.infer<typeof cellSchema>;
export type TableRow = z.infer<typeof tableRowSchema>;
export type TableEvent = z.infer<typeof tableEventSchema>;
export type TableSettings = z.infer<typeof tableSettingsSchema>;
export type TableViewInput = z.infer<typeof tableViewInputSchema>;
export type TableView = z.infer<typeof tableViewSchema>;
export type TableViewList = z.infer<typeof tableViewListSchema>;
