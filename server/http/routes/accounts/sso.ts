import { deleteCookie, setCookie } from 'hono/cookie';
import type { Logger } from 'pino';
import { z } from 'zod';
import { signOnStateSchema } from '@/lib/api/sso';
import { LIMITS } from '@/lib/limits';
import { localPath } from '@/lib/local-path';
import { reportProblem } from '@/server/services/log';
import type { Services } from '@/server/services/services';
import { setCookies } from '../../routing/cookies';
import type { ApiContext } from '../../routing/env';
import { custom, json } from '../../routing/replies';
import { publicRoute, type Route } from '../../routing/route';

const ATTEMPT_COOKIE = 'mibdeck.sign_on';
const REFUSAL_COOKIE = 'mibdeck.sign_on_refusal';
const COOKIE_SCOPE = { path: '/api/sso', httpOnly: true, sameSite: 'Lax' } as const;

function keepCookie(context: ApiContext, name: string, sealed: string): void {
  const { secure } = context.env.client;
  setCookie(context, name, sealed, { ...COOKIE_SCOPE, secure, maxAge: LIMITS.signOnMs / 1000 });
}

function takeCookie(context: ApiContext, name: string): string | undefined {
  return deleteCookie(context, name, COOKIE_SCOPE);
}

/** Single sign-on. A browser is led through these, so a refusal leads to the sign-in page. */
export function signOnRoutes({ signOn }: Services, log: Logger): Route[] {
  function refuse(context: ApiContext, error: unknown, next: string | undefined): Response {
    keepCookie(context, REFUSAL_COOKIE, signOn.seal('refusal', reportProblem(error, log)));
    return context.redirect(`/sign-in?next=${encodeURIComponent(localPath(next ?? null))}`);
  }

  return [
    publicRoute('GET /sso', {
      summary: 'Tell whether there is single sign-on, and why the last try was refused',
      reply: json(200, signOnStateSchema, 'What the sign-in page shows.'),
      handle: ({ context }) => ({
        button: signOn.button(),
        refusal: signOn.open('refusal', takeCookie(context, REFUSAL_COOKIE)),
      }),
    }),

    publicRoute('GET /sso/start', {
      summary: 'Begin single sign-on',
      query: z.object({ next: z.string().optional() }),
      reply: custom({ 302: { description: 'On to the provider, or back to the sign-in page.' } }),
      async handle({ query: { next }, context }) {
        try {
          const { url, sealedAttempt } = await signOn.begin(next);
          keepCookie(context, ATTEMPT_COOKIE, sealedAttempt);
          return context.redirect(url);
        } catch (error) {
          return refuse(context, error, next);
        }
      },
    }),

    publicRoute('GET /sso/callback', {
      summary: "Finish single sign-on with the provider's answer",
      reply: custom({
        302: { description: 'On with a session cookie, or back to the sign-in page.' },
      }),
      async handle({ client, context }) {
        const attempt = signOn.open('attempt', takeCookie(context, ATTEMPT_COOKIE));
        try {
          const { searchParams } = new URL(context.req.url);
          const { cookies } = await signOn.finish(searchParams, attempt, client);
          setCookies(context, cookies);
          return context.redirect(localPath(attempt?.next ?? null));
        } catch (error) {
          return refuse(context, error, attempt?.next);
        }
      },
    }),
  ];
}
