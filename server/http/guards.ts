import type { MiddlewareHandler } from 'hono';
import { hasCode, MibdeckError } from '@/lib/errors';
import type { UserSession } from '@/server/services/accounts/session';
import { causeOf } from '@/server/services/failure-cause';
import type { Services } from '@/server/services/services';
import { setCookies } from './routing/cookies';
import { endWithAccess } from './routing/cut-off';
import type { ApiEnv } from './routing/env';

interface Credentials {
  authorization?: string;
  cookie?: string;
}

/** A bearer's token decides alone. Another scheme is a proxy's own business, and is ignored. */
export async function authenticate(
  { accounts, tokens }: Services,
  { authorization = '', cookie }: Credentials,
  renewal?: { renew: true; secure: boolean },
): Promise<UserSession> {
  if (/^bearer\b/i.test(authorization)) return tokens.authenticate(authorization.slice(6).trim());
  const session = await accounts.findSession(cookie, renewal).catch((error: unknown) => {
    // On a full disk a session cannot be extended, but is still good.
    if (!hasCode(causeOf(error), 'disk-full')) throw error;
    return accounts.findSession(cookie);
  });
  if (!session) throw new MibdeckError('not-signed-in');
  return session;
}

export function requireSession(services: Services): MiddlewareHandler<ApiEnv> {
  return async (context, next) => {
    const { secure } = context.env.client;
    const session = await authenticate(services, context.req.header(), { renew: true, secure });
    context.set('session', session);
    setCookies(context, session.cookies);
    await next();
  };
}

export const refuseCrossOriginWrites: MiddlewareHandler<ApiEnv> = ({ req, env }, next) => {
  if (isWrite(req.method) && env.isCrossOrigin) throw new MibdeckError('cross-origin');
  return next();
};

export function watchDownloads({ access }: Services): MiddlewareHandler<ApiEnv> {
  return async (context, next) => {
    await next();
    if (context.res.headers.has('Content-Disposition')) endWithAccess(access, context);
  };
}

/** A write that the role does not allow is worth an admin's notice. */
export function recordRefusals({ audit }: Services): MiddlewareHandler<ApiEnv> {
  return async (context, next) => {
    await next();
    const { error, req } = context;
    if (!(error instanceof MibdeckError) || !isWrite(req.method)) return;
    if (error.code !== 'not-allowed' && error.code !== 'not-with-token') return;
    await audit.record({
      user: context.var.session.user,
      action: 'request',
      outcome: 'refused',
      subject: { name: `${req.method} ${new URL(req.url).pathname.slice(0, 200)}` },
      details: { reason: error.code },
    });
  };
}

function isWrite(method: string): boolean {
  return method !== 'GET' && method !== 'HEAD';
}
