import {
  credentialSetInputSchema,
  credentialSetListSchema,
  credentialSetSchema,
} from '@/lib/api/credentials';
import type { Services } from '@/server/services/services';
import { json, noContent } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

const SET = 'The credential set, without its secrets.';

export function credentialRoutes({ credentials }: Services): Route[] {
  return [
    route('GET /credential-sets', {
      role: 'viewer',
      summary: 'List the credential sets that you can see',
      reply: json(200, credentialSetListSchema, 'By name.'),
      handle: async ({ user }) => ({ credentialSets: await credentials.list(user) }),
    }),

    route('POST /credential-sets', {
      role: 'operator',
      summary: 'Create a credential set',
      body: credentialSetInputSchema,
      reply: json(201, credentialSetSchema, SET),
      handle: ({ user, body }) => credentials.create(user, body),
    }),

    route('GET /credential-sets/{id}', {
      role: 'viewer',
      summary: 'Read a credential set',
      reply: json(200, credentialSetSchema, SET),
      handle: ({ user, id }) => credentials.get(user, id),
    }),

    route('PUT /credential-sets/{id}', {
      role: 'operator',
      summary: 'Change a credential set, for every agent that it serves',
      body: credentialSetInputSchema,
      reply: json(200, credentialSetSchema, SET),
      handle: ({ user, id, body }) => credentials.update(user, id, body),
    }),

    route('DELETE /credential-sets/{id}', {
      role: 'operator',
      summary: 'Delete a credential set that serves no agent',
      reply: noContent('Deleted.'),
      handle: ({ user, id }) => credentials.delete(user, id),
    }),
  ];
}
