import { z } from 'zod';
import {
  inviteInputSchema,
  inviteSchema,
  linkSchema,
  personChangeSchema,
  personSchema,
} from '@/lib/api/people';
import type { Services } from '@/server/services/services';
import { json, noContent } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

const personListSchema = z.object({ people: z.array(personSchema) });
const inviteListSchema = z.object({ invites: z.array(inviteSchema) });

export function peopleRoutes({ people, links }: Services): Route[] {
  return [
    route('GET /account', {
      role: 'viewer',
      summary: 'Describe your own account',
      reply: json(200, personSchema, 'With its own role, whatever the scope of a token.'),
      handle: ({ user }) => people.get(user.id),
    }),

    route('GET /people', {
      role: 'admin',
      summary: 'List people',
      reply: json(200, personListSchema, 'By name.'),
      handle: async () => ({ people: await people.list() }),
    }),

    route('PATCH /people/{id}', {
      role: 'admin',
      summary: "Change a person's role or teams, or disable or enable them",
      body: personChangeSchema,
      reply: json(200, personSchema, 'The person.'),
      handle: ({ user, id, body }) => people.change(user, id, body),
    }),

    route('POST /people/{id}/reset', {
      role: 'admin',
      refusesTokens: true,
      summary: "Reset a person's password",
      description: 'Their password, sessions and API tokens end at once.',
      reply: json(201, linkSchema, 'The link that sets a new one.'),
      handle: ({ user, id }) => links.startReset(user, id),
    }),

    route('GET /invites', {
      role: 'admin',
      summary: 'List open invitations',
      reply: json(200, inviteListSchema, 'The soonest to expire first.'),
      handle: async () => ({ invites: await links.invites() }),
    }),

    route('POST /invites', {
      role: 'admin',
      refusesTokens: true,
      summary: 'Invite someone',
      body: inviteInputSchema,
      reply: json(201, linkSchema, 'The link, which works once.'),
      handle: ({ user, body }) => links.invite(user, body),
    }),

    route('DELETE /invites/{id}', {
      role: 'admin',
      summary: 'Withdraw an invitation',
      reply: noContent('Withdrawn.'),
      handle: ({ user, id }) => links.withdraw(user, id),
    }),
  ];
}
