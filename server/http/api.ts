import { OpenAPIHono } from '@hono/zod-openapi';
import type { MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { except } from 'hono/combine';
import { routePath } from 'hono/route';
import type { Logger } from 'pino';
import { SNAPSHOT_UPLOAD_PATH } from '@/lib/api/snapshots';
import { AGENT_IMPORT_PATH } from '@/lib/api/transfer';
import { hasCode, MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { Services } from '@/server/services/services';
import { recordRefusals, refuseCrossOriginWrites, requireSession, watchDownloads } from './guards';
import { invalidInput, toRefusal } from './problems';
import { guardedRoutes, publicRoutes } from './routes/all';
import { MIB_UPLOAD_PATH } from './routes/mibs/library-imports';
import type { ApiEnv } from './routing/env';
import type { Route } from './routing/route';

/** Their bodies are streamed, under limits of their own. */
const STREAMED_PATHS = [MIB_UPLOAD_PATH, AGENT_IMPORT_PATH, SNAPSHOT_UPLOAD_PATH].map(
  (path) => `/api${path}`,
);

export function createApi(services: Services, log: Logger): OpenAPIHono<ApiEnv> {
  const api = new OpenAPIHono<ApiEnv>({
    defaultHook: (result) => {
      if (!result.success) throw invalidInput(result.error);
    },
  });
  function add(routes: Route[]): void {
    for (const { config, handler } of routes) api.openapi(config, handler);
  }

  api.onError((thrown, context) => {
    const { status, error } = toRefusal(thrown, log);
    if (hasCode(thrown, 'too-many-attempts')) {
      context.header('Retry-After', String(thrown.details.seconds));
    }
    return context.json({ error }, status);
  });
  api.use(noteRequests(services, log), keepPrivate, refuseCrossOriginWrites);
  api.use(except(STREAMED_PATHS, limitBody));
  add(publicRoutes(api, services, log));

  // Whatever has not been answered by now needs a sign-in, be it a route or not.
  api.use(requireSession(services), recordRefusals(services), watchDownloads(services));
  add(guardedRoutes(services));
  api.all('*', () => {
    throw new MibdeckError('unknown-route');
  });
  return api;
}

function noteRequests({ metrics }: Services, log: Logger): MiddlewareHandler {
  return async (context, next) => {
    const start = performance.now();
    await next();
    const { method, path } = context.req;
    const { status } = context.res;
    const ms = performance.now() - start;
    log.debug({ method, path, status, ms: Math.round(ms) }, 'request');
    metrics.noteRequest({ method, route: routePath(context), status, seconds: ms / 1000 });
  };
}

const keepPrivate: MiddlewareHandler = (context, next) => {
  context.header('Cache-Control', 'no-store');
  return next();
};

const limitBody = bodyLimit({
  maxSize: LIMITS.requestBodyBytes,
  onError: () => {
    throw new MibdeckError('body-too-large');
  },
});
