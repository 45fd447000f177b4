import { tableLayoutQuerySchema, tableLayoutSchema, tableQuerySchema } from '@/lib/api/tables';
import type { Services } from '@/server/services/services';
import { endWithAccess } from '../../routing/cut-off';
import { jsonLines } from '../../routing/json-lines';
import { json } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

export function tableRoutes({ access, tables }: Services): Route[] {
  return [
    route('GET /tables/layout', {
      role: 'viewer',
      summary: "Describe a table's index and columns",
      query: tableLayoutQuerySchema,
      reply: json(200, tableLayoutSchema, 'What the MIBs say of it.'),
      handle: ({ query }) => tables.layout(query.oid),
    }),

    route('POST /tables/reads', {
      role: 'viewer',
      summary: 'Read a table from an agent',
      description: 'The read stops when the request is closed.',
      body: tableQuerySchema,
      reply: jsonLines('JSON lines: a `start` event, then `rows`, then an `end`.'),
      handle({ user, body, signal, context }) {
        endWithAccess(access, context);
        return tables.read(user, body, signal);
      },
    }),
  ];
}
