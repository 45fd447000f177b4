import {
  watchChangeSchema,
  watchDataSchema,
  watchHistoryQuerySchema,
  watchInputSchema,
  watchListSchema,
  watchRangeSchema,
  watchSchema,
} from '@/lib/api/watches';
import type { Services } from '@/server/services/services';
import { datedFile, download } from '../../routing/download';
import { json, noContent } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

export function watchRoutes({ watches }: Services): Route[] {
  return [
    route('GET /watches', {
      role: 'viewer',
      summary: 'List the saved watches of the agents that you may see',
      reply: json(200, watchListSchema, 'The watches, by name.'),
      handle: async ({ user }) => ({ watches: await watches.list(user) }),
    }),

    route('POST /watches', {
      role: 'operator',
      summary: 'Save a watch, which then polls until it is paused or deleted',
      body: watchInputSchema,
      reply: json(201, watchSchema, 'The watch.'),
      handle: ({ user, body }) => watches.create(user, body),
    }),

    route('GET /watches/{id}', {
      role: 'viewer',
      summary: 'Read a saved watch and its state',
      reply: json(200, watchSchema, 'The watch.'),
      handle: ({ user, id }) => watches.get(user, id),
    }),

    route('PATCH /watches/{id}', {
      role: 'operator',
      summary: 'Rename, pause or resume a saved watch',
      body: watchChangeSchema,
      reply: json(200, watchSchema, 'The watch.'),
      handle: ({ user, id, body }) => watches.change(user, id, body),
    }),

    route('DELETE /watches/{id}', {
      role: 'operator',
      summary: 'Delete a saved watch and its history',
      reply: noContent('It is gone.'),
      handle: ({ user, id }) => watches.delete(user, id),
    }),

    route('GET /watches/{id}/history', {
      role: 'viewer',
      summary: "Read a range of a saved watch's history, thinned for a chart",
      query: watchHistoryQuerySchema,
      reply: json(200, watchDataSchema, 'The figures, by series.'),
      handle: ({ user, id, query }) => watches.history(user, id, query),
    }),

    route('GET /watches/{id}/export', {
      role: 'viewer',
      summary: "Download a range of a saved watch's history as CSV",
      query: watchRangeSchema,
      reply: download('A row for each poll.'),
      handle: async ({ user, id, query }) =>
        datedFile('mibdeck-watch', 'csv', await watches.export(user, id, query)),
    }),
  ];
}
