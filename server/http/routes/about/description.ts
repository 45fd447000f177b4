import type { OpenAPIHono } from '@hono/zod-openapi';
import manifest from '@/package.json';
import { SESSION_COOKIE } from '@/server/services/accounts/auth';
import type { ApiEnv } from '../../routing/env';
import { custom } from '../../routing/replies';
import { publicRoute, type Route } from '../../routing/route';

const INTRODUCTION =
  'All that the console does goes through this API. A program sends an API token as a bearer. In a browser that is signed in, the session serves.';

/** The OpenAPI document of `api`. */
export function descriptionRoutes(api: OpenAPIHono<ApiEnv>): Route[] {
  api.openAPIRegistry.registerComponent('securitySchemes', 'session', {
    type: 'apiKey',
    in: 'cookie',
    name: SESSION_COOKIE,
  });
  api.openAPIRegistry.registerComponent('securitySchemes', 'token', {
    type: 'http',
    scheme: 'bearer',
    description: 'A personal API token. Its scope caps the role that `x-role` is checked against.',
  });

  // Generating it takes far longer than any other public request, so it is done once.
  let document: string | undefined;
  const describe = (): object =>
    api.getOpenAPI31Document({
      openapi: '3.1.0',
      info: { title: 'Mibdeck', version: manifest.version, description: INTRODUCTION },
      security: [{ session: [] }, { token: [] }],
    });

  return [
    publicRoute('GET /openapi.json', {
      summary: 'Describe the API',
      reply: custom({ 200: { description: 'This document.' } }),
      handle({ context }) {
        document ??= JSON.stringify(describe());
        return context.body(document, 200, { 'Content-Type': 'application/json' });
      },
    }),
  ];
}
