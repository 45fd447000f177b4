import {
  tableLayoutQuerySchema,
  tableViewInputSchema,
  tableViewListSchema,
  tableViewSchema,
} from '@/lib/api/tables';
import type { Services } from '@/server/services/services';
import { json, noContent } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

export function tableViewRoutes({ savedViews }: Services): Route[] {
  return [
    route('GET /table-views', {
      role: 'viewer',
      summary: "List the team's saved views, of one table or of all",
      query: tableLayoutQuerySchema.partial(),
      reply: json(200, tableViewListSchema, 'The views, by name.'),
      handle: async ({ query }) => ({ views: await savedViews.list(query.oid) }),
    }),

    route('POST /table-views', {
      role: 'operator',
      summary: 'Save a view of a table',
      body: tableViewInputSchema,
      reply: json(201, tableViewSchema, 'The view.'),
      handle: ({ user, body }) => savedViews.create(user, body),
    }),

    route('PUT /table-views/{id}', {
      role: 'operator',
      summary: 'Replace a saved view',
      body: tableViewInputSchema,
      reply: json(200, tableViewSchema, 'The view.'),
      handle: ({ user, id, body }) => savedViews.update(user, id, body),
    }),

    route('DELETE /table-views/{id}', {
      role: 'operator',
      summary: 'Delete a saved view',
      reply: noContent('It is gone.'),
      handle: ({ id }) => savedViews.delete(id),
    }),
  ];
}
