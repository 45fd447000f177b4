import {
  fleetAnswersQuerySchema,
  fleetAnswersSchema,
  fleetDetailSchema,
  fleetInputSchema,
  fleetJobListSchema,
  fleetJobSchema,
} from '@/lib/api/fleet';
import type { Services } from '@/server/services/services';
import { endWithAccess } from '../../routing/cut-off';
import { json, jsonInPieces } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

export function fleetRoutes({ access, fleet }: Services): Route[] {
  return [
    route('POST /fleet-jobs', {
      role: 'viewer',
      summary: 'Get values, or read a table, on every agent with a tag',
      body: fleetInputSchema,
      reply: json(201, fleetDetailSchema, 'The job has begun.'),
      handle: ({ user, body }) => fleet.start(user, body),
    }),

    route('GET /fleet-jobs', {
      role: 'viewer',
      summary: 'List the latest fleet jobs',
      reply: json(200, fleetJobListSchema, 'The newest first.'),
      handle: async ({ user }) => ({ jobs: await fleet.list(user) }),
    }),

    route('GET /fleet-jobs/{id}', {
      role: 'viewer',
      summary: 'Describe a fleet job, with its columns and agents',
      reply: json(200, fleetDetailSchema, 'The job.'),
      handle: ({ user, id }) => fleet.get(user, id),
    }),

    route('GET /fleet-jobs/{id}/answers', {
      role: 'viewer',
      summary: "Read a fleet job's next answers",
      description: 'If a running job has none yet, it waits up to a second for one.',
      query: fleetAnswersQuerySchema,
      reply: jsonInPieces(fleetAnswersSchema, 'Ask again until `done`.'),
      handle({ user, id, query, signal, context }) {
        endWithAccess(access, context);
        return fleet.answers(user, id, query.after, signal);
      },
    }),

    route('POST /fleet-jobs/{id}/stop', {
      role: 'viewer',
      summary: 'Stop a fleet job, and keep its answers',
      reply: json(200, fleetJobSchema, 'The job has ended.'),
      handle: ({ user, id }) => fleet.stop(user, id),
    }),
  ];
}
