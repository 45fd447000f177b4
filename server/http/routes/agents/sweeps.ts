import {
  sweepChoiceSchema,
  sweepInputSchema,
  sweepListSchema,
  sweepProgressSchema,
  sweepQuerySchema,
  sweepSavingSchema,
  sweepSchema,
} from '@/lib/api/sweeps';
import type { Services } from '@/server/services/services';
import { json } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

export function sweepRoutes({ sweeps }: Services): Route[] {
  return [
    route('GET /sweeps', {
      role: 'admin',
      summary: 'List the latest sweeps',
      reply: json(200, sweepListSchema, 'Newest first.'),
      handle: async () => ({ sweeps: await sweeps.list() }),
    }),

    route('POST /sweeps', {
      role: 'admin',
      summary: 'Start looking for agents in a range of addresses',
      body: sweepInputSchema,
      reply: json(201, sweepSchema, 'The sweep.'),
      handle: ({ user, body }) => sweeps.start(user, body),
    }),

    route('GET /sweeps/{id}', {
      role: 'admin',
      summary: 'Read a sweep, and its answers after the first `skip`',
      query: sweepQuerySchema,
      reply: json(200, sweepProgressSchema, 'As far as it has come.'),
      handle: ({ user, id, query }) => sweeps.progress(user, id, query.skip),
    }),

    route('POST /sweeps/{id}/stop', {
      role: 'admin',
      summary: 'Stop a sweep, and keep its answers',
      reply: json(200, sweepSchema, 'The sweep.'),
      handle: ({ user, id }) => sweeps.stop(user, id),
    }),

    route('POST /sweeps/{id}/agents', {
      role: 'admin',
      summary: 'Save answers as agents, each with the credential set that worked',
      body: sweepChoiceSchema,
      reply: json(200, sweepSavingSchema, 'What became of each.'),
      handle: ({ user, id, body }) => sweeps.save(user, id, body),
    }),
  ];
}
