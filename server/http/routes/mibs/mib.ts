import {
  childrenQuerySchema,
  completionQuerySchema,
  lookupQuerySchema,
  lookupSchema,
  treeNodeListSchema,
} from '@/lib/api/mib';
import { searchQuerySchema, searchResultSchema, unnamedListSchema } from '@/lib/api/search';
import { MibdeckError } from '@/lib/errors';
import type { Services } from '@/server/services/services';
import { custom, json, jsonResponse } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

export function mibRoutes({ library, search, census, runAccess }: Services): Route[] {
  return [
    route('GET /mib/children', {
      role: 'viewer',
      summary: "List a node's children",
      query: childrenQuerySchema,
      reply: json(200, treeNodeListSchema, 'In OID order.'),
      async handle({ user, query: { oid, runId } }) {
        if (!runId) return { nodes: library.children(oid) };
        return { nodes: await census.children(await runAccess.toRead(user, runId), oid) };
      },
    }),

    route('GET /mib/lookup', {
      role: 'viewer',
      summary: 'Find the OID and definition that a text stands for',
      query: lookupQuerySchema,
      reply: custom({
        200: jsonResponse(lookupSchema, 'What was found.'),
        204: { description: 'With `optional`, the text stands for nothing.' },
      }),
      handle({ query: { name, optional }, context }) {
        try {
          return context.json(library.lookup(name));
        } catch (error) {
          if (optional === 'true' && error instanceof MibdeckError) return context.body(null, 204);
          throw error;
        }
      },
    }),

    route('GET /mib/completions', {
      role: 'viewer',
      summary: 'Complete a name',
      query: completionQuerySchema,
      reply: json(200, treeNodeListSchema, 'The best matches first.'),
      handle: ({ query }) => ({ nodes: library.complete(query.text, query.limit) }),
    }),

    route('GET /mib/search', {
      role: 'viewer',
      summary: 'Search names, OIDs, labels and descriptions',
      query: searchQuerySchema,
      reply: json(200, searchResultSchema, 'What was found.'),
      handle: ({ query }) => search.find(query.text, query.limit),
    }),

    route('GET /runs/{id}/unnamed', {
      role: 'viewer',
      summary: "Group a run's varbinds that no loaded MIB describes",
      reply: json(200, unnamedListSchema, 'The groups.'),
      handle: async ({ user, id }) => ({
        groups: await census.unnamed(await runAccess.toRead(user, id)),
      }),
    }),
  ];
}
