import {
  passwordChangeSchema,
  setupSchema,
  setupStateSchema,
  signInSchema,
  userSchema,
} from '@/lib/api/account';
import type { Services } from '@/server/services/services';
import { setCookies, signedIn } from '../../routing/cookies';
import { json, noContent } from '../../routing/replies';
import { publicRoute, route, type Route } from '../../routing/route';

/** The ways in, which need no session. */
export function signInRoutes({ accounts, firstAdmin }: Services): Route[] {
  return [
    publicRoute('GET /setup', {
      summary: 'Tell whether the first admin has yet to be created',
      reply: json(200, setupStateSchema, 'The state of the set-up.'),
      handle: async () => ({ needed: await firstAdmin.isNeeded() }),
    }),

    publicRoute('POST /setup', {
      summary: 'Create the first admin and sign in',
      body: setupSchema,
      reply: signedIn,
      handle: ({ body, client }) => firstAdmin.create(body, client),
    }),

    publicRoute('POST /session', {
      summary: 'Sign in',
      body: signInSchema,
      reply: signedIn,
      handle: ({ body, client }) => accounts.signIn(body, client),
    }),
  ];
}

export function sessionRoutes({ accounts }: Services): Route[] {
  return [
    route('GET /session', {
      role: 'viewer',
      summary: 'Tell who is signed in',
      reply: json(200, userSchema, 'The user.'),
      handle: ({ user }) => user,
    }),

    route('DELETE /session', {
      role: 'viewer',
      refusesTokens: true,
      summary: "Sign out, and close the session's sockets",
      reply: noContent('Signed out.'),
      async handle({ session, client, context }) {
        const cookie = context.req.header('Cookie') ?? '';
        setCookies(context, await accounts.signOut(session, cookie, client));
      },
    }),

    route('PUT /session/password', {
      role: 'viewer',
      refusesTokens: true,
      summary: 'Change your password, and end your other sessions',
      body: passwordChangeSchema,
      reply: noContent('Changed.'),
      handle: ({ session, body, client }) => accounts.changePassword(session, body, client),
    }),
  ];
}
