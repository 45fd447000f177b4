import { z } from 'zod';
import { teamSchema } from '@/lib/api/account';
import { teamInputSchema } from '@/lib/api/people';
import type { Services } from '@/server/services/services';
import { json, noContent } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

export function teamRoutes({ people, teams }: Services): Route[] {
  return [
    route('GET /teams', {
      role: 'viewer',
      summary: 'List teams',
      reply: json(200, z.object({ teams: z.array(teamSchema) }), 'By name.'),
      handle: async () => ({ teams: await people.teams() }),
    }),

    route('POST /teams', {
      role: 'admin',
      summary: 'Create a team',
      body: teamInputSchema,
      reply: json(201, teamSchema, 'The team.'),
      handle: ({ user, body }) => teams.create(user, body.name),
    }),

    route('PUT /teams/{id}', {
      role: 'admin',
      summary: 'Rename a team',
      body: teamInputSchema,
      reply: json(200, teamSchema, 'The team.'),
      handle: ({ user, id, body }) => teams.rename(user, { id, name: body.name }),
    }),

    route('DELETE /teams/{id}', {
      role: 'admin',
      summary: 'Delete a team',
      reply: noContent('Deleted.'),
      handle: ({ user, id }) => teams.delete(user, id),
    }),
  ];
}
