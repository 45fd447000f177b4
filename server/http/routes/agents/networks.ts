import { allowedNetworksSchema } from '@/lib/api/networks';
import type { Services } from '@/server/services/services';
import { json } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

const list = json(200, allowedNetworksSchema, 'The list.');

export function networkRoutes({ networks }: Services): Route[] {
  return [
    route('GET /networks', {
      role: 'admin',
      summary: 'List the networks that agents may be in',
      reply: list,
      handle: async () => ({ networks: await networks.list() }),
    }),

    route('PUT /networks', {
      role: 'admin',
      summary: 'Replace the networks that agents may be in. An empty list allows any address',
      body: allowedNetworksSchema,
      reply: list,
      handle: async ({ user, body }) => ({ networks: await networks.replace(user, body.networks) }),
    }),
  ];
}
