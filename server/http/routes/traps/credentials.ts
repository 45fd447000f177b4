import {
  trapCredentialInputSchema,
  trapCredentialListSchema,
  trapCredentialSchema,
} from '@/lib/api/traps';
import type { Services } from '@/server/services/services';
import { json, noContent } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

const CREDENTIAL = 'The credential, without its secrets.';

export function trapCredentialRoutes({ trapCredentials }: Services): Route[] {
  return [
    route('GET /trap-credentials', {
      role: 'admin',
      summary: "List the receiver's extra credentials",
      reply: json(200, trapCredentialListSchema, 'By name.'),
      handle: async () => ({ credentials: await trapCredentials.list() }),
    }),

    route('POST /trap-credentials', {
      role: 'admin',
      summary: 'Have the receiver accept a community or a user',
      body: trapCredentialInputSchema,
      reply: json(201, trapCredentialSchema, CREDENTIAL),
      handle: ({ user, body }) => trapCredentials.create(user, body),
    }),

    route('PUT /trap-credentials/{id}', {
      role: 'admin',
      summary: 'Change an extra credential',
      body: trapCredentialInputSchema,
      reply: json(200, trapCredentialSchema, CREDENTIAL),
      handle: ({ user, id, body }) => trapCredentials.update(user, id, body),
    }),

    route('DELETE /trap-credentials/{id}', {
      role: 'admin',
      summary: 'Delete an extra credential',
      reply: noContent('Deleted.'),
      handle: ({ user, id }) => trapCredentials.delete(user, id),
    }),
  ];
}
