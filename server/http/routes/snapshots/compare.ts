import {
  comparisonExportSchema,
  comparisonInputSchema,
  comparisonQuerySchema,
  comparisonSchema,
  pairSchema,
} from '@/lib/api/compare';
import { isSnapshotId } from '@/lib/api/snapshots';
import type { Services } from '@/server/services/services';
import { datedFile, download } from '../../routing/download';
import { json } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

export function compareRoutes({ access, comparisons }: Services): Route[] {
  return [
    route('POST /comparisons', {
      role: 'viewer',
      summary: 'Start the walks that a comparison needs',
      description: 'An agent is walked over the subtree, or else as far as the snapshot reaches.',
      body: comparisonInputSchema,
      reply: json(201, pairSchema, 'What to ask for the differences of.'),
      async handle({ session, user, body }) {
        const pair = await comparisons.start(user, body);
        for (const id of [pair.beforeId, pair.afterId]) {
          if (!isSnapshotId(id)) access.watchRun(session, id);
        }
        return pair;
      },
    }),

    route('GET /comparisons', {
      role: 'viewer',
      summary: 'Read a page of the differences between two snapshots or walks',
      description: 'It compares for up to a second. Ask again until `state` is `complete`.',
      query: comparisonQuerySchema,
      reply: json(200, comparisonSchema, 'The counts and the rows.'),
      handle: ({ user, query }) => comparisons.page(user, query),
    }),

    route('GET /comparisons/export', {
      role: 'viewer',
      summary: 'Download the differences as a file',
      query: comparisonExportSchema,
      reply: download('CSV or JSON.'),
      handle: async ({ user, query }) =>
        datedFile('differences', query.format, await comparisons.export(user, query)),
    }),
  ];
}
