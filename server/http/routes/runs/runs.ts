import {
  resumeInputSchema,
  runInputSchema,
  runListQuerySchema,
  runListSchema,
  runSchema,
} from '@/lib/api/runs';
import type { Services } from '@/server/services/services';
import { json } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

export function runRoutes({ access, runs, runAccess }: Services): Route[] {
  return [
    route('GET /runs', {
      role: 'viewer',
      summary: 'List the recent runs on agents that you can see',
      query: runListQuerySchema,
      reply: json(200, runListSchema, 'Those that are going, then the newest.'),
      handle: async ({ user, query }) => ({ runs: await runs.list(user, query.limit) }),
    }),

    route('POST /runs', {
      role: 'viewer',
      summary: 'Start a get, get next, get bulk or walk',
      body: runInputSchema,
      reply: json(201, runSchema, 'The run, which goes on by itself.'),
      async handle({ session, user, body }) {
        const run = await runs.start(user, body);
        access.watchRun(session, run.id);
        return run;
      },
    }),

    route('GET /runs/{id}', {
      role: 'viewer',
      summary: "Read a run's progress",
      reply: json(200, runSchema, 'The run.'),
      handle: async ({ user, id }) => runs.get(await runAccess.toRead(user, id)),
    }),

    route('POST /runs/{id}/stop', {
      role: 'viewer',
      summary: 'Stop a run and keep its rows',
      reply: json(200, runSchema, 'The run, once it has ended.'),
      handle: async ({ user, id }) => runs.stop(await runAccess.toControl(user, id)),
    }),

    route('POST /runs/{id}/resume', {
      role: 'viewer',
      summary: 'Go on with a walk from its last OID',
      body: resumeInputSchema,
      isBodyOptional: true,
      reply: json(200, runSchema, 'The same run, going again.'),
      async handle({ session, user, id, body }) {
        const run = await runs.resume(user, await runAccess.toControl(user, id), body);
        access.watchRun(session, id);
        return run;
      },
    }),
  ];
}
