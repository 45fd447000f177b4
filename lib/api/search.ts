import { z } from 'zod';
import { treeNodeSchema } from './mib';

export const searchQuerySchema = z.object({
  text: z.string().max(256).describe('Words, in any case, or the start of a numeric OID.'),
  limit: z.coerce.number().int().min(1).max(200).default(50),
});

const searchHitSchema = treeNodeSchema
  .extend({
    matched: z.enum(['name', 'oid', 'label', 'description']).describe('Where the text was found.'),
    excerpt: z.string().optional().describe('The label, or the part of the description.'),
  })
  .meta({ id: 'SearchHit' });

export const searchResultSchema = z.object({
  hits: z.array(searchHitSchema).describe('The best first.'),
  isPartial: z.boolean().describe('Just after a change of the library, not all is searched yet.'),
});

const unnamedGroupSchema = z
  .object({
    oid: z.string().describe("An enterprise's root, or else the first arc that no module names."),
    enterprise: z.int().optional().describe('Its number, for a group under enterprises.'),
    name: z.string().optional().describe("The root's name, where a module gives one."),
    count: z.int().describe('Varbinds that no loaded object describes.'),
    example: z.string().describe('The OID of the first of them.'),
  })
  .meta({ id: 'UnnamedGroup' });

export const unnamedListSchema = z.object({
  groups: z.array(unnamedGroupSchema).describe('The largest first.'),
});

export type SearchHit = z.infer<typeof searchHitSchema>;
export type SearchResult = z.infer<typeof searchResultSchema>;
export type UnnamedGroup = z.infer<typeof unnamedGroupSchema>;
export type UnnamedList = z.infer<typeof unnamedListSchema>;
