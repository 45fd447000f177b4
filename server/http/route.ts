import { OpenAPIHono } from '@hono/zod-openapi';
import type { MiddlewareHandler } from 'hono';
import { type ZodType } from 'zod';
import { errorResponseSchema } from '@/lib/api/problem';
import { MibdeckError } from '@/lib/errors';
import { hasRole, type Role } from '@/lib/roles';
import { invalidInput } from './problems';
import type { ApiEnv } from './routing/env';

export type Routes = OpenAPIHono<ApiEnv>;

interface Json<Schema> {
  content: { 'application/json': { schema: Schema } };
}

export function createRoutes(): Routes {
  return new OpenAPIHono<ApiEnv>({
    defaultHook: (result) => {
      if (!result.success) throw invalidInput(result.error);
    },
  });
}

/** Spread into a route's definition. The guard runs before the request is parsed. */
export function needs(role: Role): { 'x-role': Role; middleware: MiddlewareHandler<ApiEnv> } {
  return {
    'x-role': role,
    middleware: (context, next) => {
      if (!hasRole(context.var.session.user, role)) throw new MibdeckError('not-allowed', { role });
      return next();
    },
  };
}

export function jsonBody<Schema extends ZodType>(
  schema: Schema,
): Json<Schema> & { required: true } {
  return { required: true, content: { 'application/json': { schema } } };
}

export function jsonReply<Schema extends ZodType>(
  schema: Schema,
  description: string,
): Json<Schema> & { description: string } {
  return { description, content: { 'application/json': { schema } } };
}

export const refusals = {
  '4XX': jsonReply(errorResponseSchema, 'The request was refused. The problem says why.'),
};
