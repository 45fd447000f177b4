import { newTokenSchema, tokenInputSchema, tokenListSchema } from '@/lib/api/tokens';
import type { Services } from '@/server/services/services';
import { json, noContent } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

const list = json(200, tokenListSchema, 'The newest first.');

export function tokenRoutes({ tokens }: Services): Route[] {
  return [
    route('GET /tokens', {
      role: 'viewer',
      summary: 'List your API tokens',
      reply: list,
      handle: async ({ user }) => ({ tokens: await tokens.list(user.id) }),
    }),

    route('POST /tokens', {
      role: 'viewer',
      refusesTokens: true,
      summary: 'Make an API token',
      body: tokenInputSchema,
      reply: json(201, newTokenSchema, 'The token.'),
      handle: ({ session, body }) => tokens.create(session, body),
    }),

    route('DELETE /tokens/{id}', {
      role: 'viewer',
      summary: 'Revoke an API token',
      description:
        "An admin may revoke anyone's. A token without the admin scope may revoke only itself.",
      reply: noContent('Revoked.'),
      handle: ({ session, id }) => tokens.revoke(session, id),
    }),

    route('GET /people/{id}/tokens', {
      role: 'admin',
      summary: "List a person's API tokens",
      reply: list,
      handle: async ({ id }) => ({ tokens: await tokens.list(id) }),
    }),
  ];
}
