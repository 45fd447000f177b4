import { textPageSchema, textQuerySchema } from '@/lib/api/commands';
import { exportQuerySchema } from '@/lib/api/export';
import { findQuerySchema, foundSchema } from '@/lib/api/find';
import { rowPageSchema, rowQuerySchema } from '@/lib/api/runs';
import type { Services } from '@/server/services/services';
import { cutOffOn } from '../../routing/cut-off';
import { download } from '../../routing/download';
import { json } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

export function runRowRoutes({ views, streams, runAccess }: Services): Route[] {
  return [
    route('GET /runs/{id}/rows', {
      role: 'viewer',
      summary: "Read a page of a run's rows",
      description: 'A filter scans for up to a second. Ask again until `scanned` is the count.',
      query: rowQuerySchema,
      reply: json(200, rowPageSchema, 'The rows.'),
      handle: async ({ user, id, query }) => views.page(await runAccess.toRead(user, id), query),
    }),

    route('GET /runs/{id}/text', {
      role: 'viewer',
      summary: "Read a page of a run's rows as Net-SNMP prints them",
      query: textQuerySchema,
      reply: json(200, textPageSchema, 'The lines.'),
      handle: async ({ user, id, query }) => views.text(await runAccess.toRead(user, id), query),
    }),

    route('GET /runs/{id}/find', {
      role: 'viewer',
      summary: 'Find the next or the previous row that holds some words',
      description: 'Past either end of the run, it goes on from the other.',
      query: findQuerySchema,
      reply: json(200, foundSchema, 'The nearest match.'),
      handle: async ({ user, id, query, signal }) =>
        views.find(await runAccess.toRead(user, id), query, signal),
    }),

    route('GET /runs/{id}/export', {
      role: 'viewer',
      summary: "Download a run's rows as a file",
      query: exportQuerySchema,
      reply: download('The rows that the run has so far.'),
      async handle({ user, id, query, context }) {
        cutOffOn(context, (onLost) => runAccess.watch(user, id, onLost));
        return streams.export(await runAccess.toRead(user, id), query);
      },
    }),
  ];
}
