import { betterAuth } from 'better-auth';
import { createAuthEndpoint } from 'better-auth/api';
import { setSessionCookie } from 'better-auth/cookies';
import type { Logger } from 'pino';
import { z } from 'zod';
import { MibdeckError } from '@/lib/errors';
import type { AccountStore } from '@/server/store/accounts/accounts';
import type { Vault } from '../secrets/vault';

const COOKIE_PREFIX = 'mibdeck';
export const SESSION_COOKIE = `${COOKIE_PREFIX}.session_token`;

export type Auth = ReturnType<typeof configure>;

/** better-auth keeps the sessions, as a library: none of its routes is served. */
export function createAuth(store: AccountStore, vault: Vault, log: Logger): Auth {
  return configure(store, vault, log);
}

// Apart from createAuth because only inference can name the type that the plugins add up to.
function configure(store: AccountStore, vault: Vault, log: Logger) {
  const startSession = createAuthEndpoint(
    '/start-session',
    { method: 'POST', body: z.object({ userId: z.string() }), metadata: { SERVER_ONLY: true } },
    async (context) => {
      const { internalAdapter } = context.context;
      const user = await internalAdapter.findUserById(context.body.userId);
      if (!user) throw new MibdeckError('unknown-person');
      await setSessionCookie(context, {
        user,
        session: await internalAdapter.createSession(user.id),
      });
    },
  );
  return betterAuth({
    database: store.authDatabase,
    // Signs each cookie, so the session's token in the database is not enough to make one.
    secret: vault.deriveKey('session cookies').toString('base64url'),
    // Never used in a link. The console answers under whatever name it is reached by.
    baseURL: 'http://mibdeck.invalid',
    telemetry: { enabled: false },
    // Browsers drop a Secure cookie that comes over plain HTTP, so that is decided by request.
    advanced: { cookiePrefix: COOKIE_PREFIX, useSecureCookies: false },
    logger: { level: 'error', log: (_level, message) => log.error(message) },
    plugins: [{ id: 'mibdeck', endpoints: { startSession } }],
  });
}
