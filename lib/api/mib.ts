import { z } from 'zod';
import { NODE_KINDS } from '../mib';

const rangeSchema = z.object({ min: z.string(), max: z.string() });
const referenceSchema = z.object({ name: z.string(), oid: z.string().optional() });

export const treeNodeSchema = z
  .object({
    oid: z.string(),
    name: z.string().describe('The last arc, for a node that no module names.'),
    module: z.string().optional(),
    kind: z.enum(NODE_KINDS),
    access: z.string().optional(),
    hasChildren: z.boolean(),
    count: z
      .int()
      .optional()
      .describe('In a tree narrowed to a run: its varbinds beneath this node.'),
  })
  .meta({ id: 'TreeNode' });

export const treeNodeListSchema = z.object({ nodes: z.array(treeNodeSchema) });

export const syntaxSchema = z
  .object({
    name: z.string().describe('As the MIB writes it, such as DisplayString.'),
    base: z.string().describe('The SMI type beneath it, such as OCTET STRING.'),
    conventions: z.array(z.string()).describe('The named types above the base, nearest first.'),
    displayHint: z.string().optional(),
    description: z.string().optional().describe("The textual convention's own description."),
    namedNumbers: z.array(z.object({ name: z.string(), value: z.number() })),
    ranges: z.array(rangeSchema),
    sizes: z.array(rangeSchema),
  })
  .meta({ id: 'Syntax' });

const definitionSchema = treeNodeSchema
  .extend({
    path: z.array(treeNodeSchema).describe('Its ancestors, from the top down.'),
    status: z.string().optional(),
    syntax: syntaxSchema.optional(),
    units: z.string().optional(),
    defaultValue: z.string().optional(),
    description: z.string().optional(),
    reference: z.string().optional(),
    index: z
      .array(referenceSchema.extend({ implied: z.boolean() }))
      .optional()
      .describe('For a table, row or column: the index objects of its row.'),
    augments: referenceSchema.optional(),
    objects: z.array(referenceSchema).optional().describe('For a notification or a group.'),
  })
  .meta({ id: 'Definition' });

export const lookupSchema = z
  .object({
    oid: z.string().describe('The whole OID that the text stands for, instance included.'),
    instance: z.string().describe('The arcs after the definition, dotted; empty if none.'),
    definition: definitionSchema.optional().describe('The deepest node on the way to that OID.'),
  })
  .meta({ id: 'Lookup' });

export const childrenQuerySchema = z.object({
  oid: z.string().max(2048).default('').describe('Left out, gives the top of the tree.'),
  runId: z.string().max(64).optional().describe('Keeps only the nodes that this run has.'),
});

export const lookupQuerySchema = z.object({
  name: z.string().trim().min(1).max(2048).describe('A name or a numeric OID.'),
  optional: z
    .enum(['true', 'false'])
    .optional()
    .describe('Answers 204 in place of a refusal, as suits a name that is still being typed.'),
});

export const completionQuerySchema = z.object({
  text: z.string().trim().max(2048).default(''),
  limit: z.coerce.number().int().min(1).max(200).default(20),
});

export type TreeNode = z.infer<typeof treeNodeSchema>;
export type TreeNodeList = z.infer<typeof treeNodeListSchema>;
export type ApiSyntax = z.infer<typeof syntaxSchema>;
export type Definition = z.infer<typeof definitionSchema>;
export type Lookup = z.infer<typeof lookupSchema>;
