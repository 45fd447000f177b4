import {
  childrenQuerySchema,
  completionQuerySchema,
  lookupQuerySchema,
  lookupSchema,
  treeNodeListSchema,
} from '@/lib/api/mib';
import type { Services } from '@/server/services/services';
import { createRoutes, jsonReply, refusals, type Routes } from '../route';

export function mibRoutes({ library }: Services): Routes {
  const routes = createRoutes();

  routes.openapi(
    {
      method: 'get',
      path: '/mib/children',
      summary: "List a node's children",
      request: { query: childrenQuerySchema },
      responses: { 200: jsonReply(treeNodeListSchema, 'In OID order.'), ...refusals },
    },
    (context) => context.json({ nodes: library.children(context.req.valid('query').oid) }, 200),
  );

  routes.openapi(
    {
      method: 'get',
      path: '/mib/lookup',
      summary: 'Find the OID and definition that a text stands for',
      request: { query: lookupQuerySchema },
      responses: { 200: jsonReply(lookupSchema, 'What was found.'), ...refusals },
    },
    (context) => context.json(library.lookup(context.req.valid('query').name), 200),
  );

  routes.openapi(
    {
      method: 'get',
      path: '/mib/completions',
      summary: 'Complete a name',
      request: { query: completionQuerySchema },
      responses: { 200: jsonReply(treeNodeListSchema, 'The best matches first.'), ...refusals },
    },
    (context) => {
      const { text, limit } = context.req.valid('query');
      return context.json({ nodes: library.complete(text, limit) }, 200);
    },
  );

  return routes;
}
