import { rowPageSchema, rowQuerySchema, runInputSchema, runSchema } from '@/lib/api/runs';
import type { Services } from '@/server/services/services';
import { createRoutes, idParams, jsonBody, jsonReply, refusals, type Routes } from '../route';

export function runRoutes({ runs, views }: Services): Routes {
  const routes = createRoutes();

  routes.openapi(
    {
      method: 'post',
      path: '/runs',
      summary: 'Start a get, get next, get bulk or walk',
      request: { body: jsonBody(runInputSchema) },
      responses: { 201: jsonReply(runSchema, 'The run, which goes on by itself.'), ...refusals },
    },
    async (context) =>
      context.json(await runs.start(context.var.session.user, context.req.valid('json')), 201),
  );

  routes.openapi(
    {
      method: 'get',
      path: '/runs/{id}',
      summary: "Read a run's progress",
      request: { params: idParams },
      responses: { 200: jsonReply(runSchema, 'The run.'), ...refusals },
    },
    async (context) => context.json(await runs.get(context.req.valid('param').id), 200),
  );

  routes.openapi(
    {
      method: 'get',
      path: '/runs/{id}/rows',
      summary: "Read a page of a run's rows",
      description: 'A filter scans for up to a second. Ask again until `scanned` is the count.',
      request: { params: idParams, query: rowQuerySchema },
      responses: { 200: jsonReply(rowPageSchema, 'The rows.'), ...refusals },
    },
    async (context) => {
      const { id } = context.req.valid('param');
      return context.json(await views.page(id, context.req.valid('query')), 200);
    },
  );

  routes.openapi(
    {
      method: 'post',
      path: '/runs/{id}/stop',
      summary: 'Stop a run and keep its rows',
      request: { params: idParams },
      responses: { 200: jsonReply(runSchema, 'The run, once it has ended.'), ...refusals },
    },
    async (context) => context.json(await runs.stop(context.req.valid('param').id), 200),
  );

  return routes;
}
