import { overviewQuerySchema } from '@/lib/api/overview';
import type { Services } from '@/server/services/services';
import { endWithAccess } from '../../routing/cut-off';
import { jsonLines } from '../../routing/json-lines';
import { route, type Route } from '../../routing/route';

export function overviewRoutes({ access, overview }: Services): Route[] {
  return [
    route('POST /overviews', {
      role: 'viewer',
      summary: 'Read what a device is: its identity, interfaces, addresses and hardware',
      description: 'The read stops when the request is closed.',
      body: overviewQuerySchema,
      reply: jsonLines('JSON lines: for each section, its `rows` and then its `end`.'),
      handle({ user, body, signal, context }) {
        endWithAccess(access, context);
        return overview.read(user, body, signal);
      },
    }),
  ];
}
