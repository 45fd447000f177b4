import type { RouteConfig } from '@hono/zod-openapi';
import type { ZodType } from 'zod';
import type { ApiContext } from './env';
import { onDemand } from './on-demand';

type Responses = RouteConfig['responses'];

/** How a route's success is described, and how its handler's result is sent. */
export interface Reply<Result> {
  responses: Responses;
  send(context: ApiContext, result: Result): Response | Promise<Response>;
}

export function jsonResponse(schema: ZodType, description: string): Responses[string] {
  return { description, content: { 'application/json': { schema } } };
}

export function json<Result>(
  status: 200 | 201 | 202,
  schema: ZodType<Result>,
  description: string,
): Reply<Result> {
  return {
    responses: { [status]: jsonResponse(schema, description) },
    send: (context, result) => context.json(result, status),
  };
}

/** For JSON that may run to megabytes, and so would hold others up if it were made at once. */
export function jsonInPieces(
  schema: ZodType,
  description: string,
): Reply<AsyncGenerator<Uint8Array, void>> {
  return {
    responses: { 200: jsonResponse(schema, description) },
    send: (context, pieces) =>
      context.body(onDemand(pieces), 200, { 'Content-Type': 'application/json' }),
  };
}

export function noContent(description: string): Reply<void> {
  return { responses: { 204: { description } }, send: (context) => context.body(null, 204) };
}

/** For a handler that makes its own response. */
export function custom(responses: Responses): Reply<Response> {
  return { responses, send: (_context, response) => response };
}
