import { setupSchema } from '@/lib/api/account';
import { linkStateSchema } from '@/lib/api/people';
import type { Services } from '@/server/services/services';
import { signedIn } from '../../routing/cookies';
import { json } from '../../routing/replies';
import { publicRoute, type Route } from '../../routing/route';

/** What the holder of a one-time link can do, without a session. */
export function linkRoutes({ links }: Services): Route[] {
  return [
    publicRoute('POST /join/check', {
      summary: 'Tell what a one-time link is for',
      body: setupSchema.pick({ token: true }),
      reply: json(200, linkStateSchema, 'The link is good, and is not spent.'),
      handle: ({ body, client }) => links.describe(body.token, client),
    }),

    publicRoute('POST /join', {
      summary: 'Accept an invitation and sign in',
      body: setupSchema,
      reply: signedIn,
      handle: ({ body, client }) => links.join(body, client),
    }),

    publicRoute('POST /join/reset', {
      summary: 'Set a password by a reset link and sign in',
      body: setupSchema.omit({ username: true }),
      reply: signedIn,
      handle: ({ body, client }) => links.reset(body, client),
    }),
  ];
}
