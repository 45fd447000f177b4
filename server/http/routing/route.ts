import type { RouteConfig } from '@hono/zod-openapi';
import type { Handler, MiddlewareHandler } from 'hono';
import { z, type ZodObject, type ZodType } from 'zod';
import type { User } from '@/lib/api/account';
import { errorResponseSchema } from '@/lib/api/problem';
import { MibdeckError } from '@/lib/errors';
import { hasRole, type Role } from '@/lib/roles';
import type { UserSession } from '@/server/services/accounts/session';
import type { Client } from '../client';
import type { ApiContext, ApiEnv } from './env';
import { jsonResponse, type Reply } from './replies';

/** A method and a path under /api, such as `GET /agents/{id}`. */
type Endpoint = `${'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'} /${string}`;

/** A request that has passed its schemas. */
interface Call<Params, Query, Body> {
  params: Params;
  query: Query;
  body: Body;
  client: Client;
  /** Aborted when the client goes away. */
  signal: AbortSignal;
  context: ApiContext;
}

interface Caller {
  session: UserSession;
  user: User;
}

type IdIn<Path> = Path extends `${string}{id}${string}` ? { id: string } : object;

interface Definition<Params, Query, Body, Result, Extra> {
  summary: string;
  description?: string;
  /** Left out of the API's description. */
  hide?: true;
  /** Not needed where the path has only `{id}`. */
  params?: ZodObject & ZodType<Params>;
  query?: ZodObject & ZodType<Query>;
  body?: ZodType<Body>;
  isBodyOptional?: true;
  /** Describes a body that the handler reads as it comes. A schema would hold it all in memory. */
  streamedBody?: RouteConfig['requestBody'];
  reply: Reply<Result>;
  handle(call: Call<Params, Query, Body> & Extra): NoInfer<Result> | Promise<NoInfer<Result>>;
}

interface Access {
  /** The least role that may call it. */
  role: Role;
  /** Refuses an API token, whatever its scope. */
  refusesTokens?: true;
}

/** What `OpenAPIHono.openapi` takes. */
export interface Route {
  config: RouteConfig;
  handler: Handler<ApiEnv>;
}

const ID_PARAMS = z.object({ id: z.string() });

const REFUSALS = {
  '4XX': jsonResponse(errorResponseSchema, 'The request was refused. The problem says why.'),
};

/** A route for those who are signed in. */
export function route<Path extends Endpoint, Params, Query, Body, Result>(
  endpoint: Path,
  definition: Access & Definition<Params, Query, Body, Result, Caller & IdIn<Path>>,
): Route {
  const { role, refusesTokens, reply, handle } = definition;
  return {
    config: {
      ...describe(endpoint, definition, REFUSALS),
      'x-role': role,
      ...(refusesTokens && { security: [{ session: [] }] }),
      middleware: requireAccess(definition),
    },
    async handler(context) {
      const { session } = context.var;
      const named = { id: context.req.param('id') } as IdIn<Path>;
      const call = callOf<Params, Query, Body>(context);
      return reply.send(context, await handle({ ...call, ...named, session, user: session.user }));
    },
  };
}

/** A route that needs no sign-in. Only its body can be refused. */
export function publicRoute<Params, Query, Body, Result>(
  endpoint: Endpoint,
  definition: Definition<Params, Query, Body, Result, unknown>,
): Route {
  const { body, reply, handle } = definition;
  return {
    config: { ...describe(endpoint, definition, body ? REFUSALS : {}), security: [] },
    handler: async (context) => reply.send(context, await handle(callOf(context))),
  };
}

/** Runs before the request is parsed. */
function requireAccess({ role, refusesTokens }: Access): MiddlewareHandler<ApiEnv> {
  return (context, next) => {
    const { user, token } = context.var.session;
    if (refusesTokens && token) throw new MibdeckError('not-with-token');
    if (!hasRole(user, role)) throw new MibdeckError('not-allowed', { role });
    return next();
  };
}

function describe(
  endpoint: Endpoint,
  definition: Omit<Definition<unknown, unknown, unknown, never, never>, 'handle'>,
  refusals: RouteConfig['responses'],
): RouteConfig {
  const { summary, description, hide, query, body, isBodyOptional, streamedBody } = definition;
  const [method, path] = endpoint.split(' ') as [string, string];
  return {
    method: method.toLowerCase() as RouteConfig['method'],
    path: `/api${path}`,
    summary,
    description,
    hide,
    request: {
      params: definition.params ?? (path.includes('{id}') ? ID_PARAMS : undefined),
      query,
      body: body && {
        required: !isBodyOptional,
        content: { 'application/json': { schema: body } },
      },
    },
    requestBody: streamedBody,
    responses: { ...definition.reply.responses, ...refusals },
  };
}

/** The validators have left each part on the request, in the shape of its schema. */
function callOf<Params, Query, Body>(context: ApiContext): Call<Params, Query, Body> {
  const valid = (part: string): unknown => context.req.valid(part as never);
  return {
    params: valid('param') as Params,
    query: valid('query') as Query,
    body: valid('json') as Body,
    client: context.env.client,
    signal: context.req.raw.signal,
    context,
  };
}
