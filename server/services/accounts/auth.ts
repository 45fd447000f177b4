import { betterAuth } from 'better-auth';
import { username } from 'better-auth/plugins/username';
import type { Logger } from 'pino';
import { MIN_PASSWORD_LENGTH, setupSchema } from '@/lib/api/account';
import type { AccountStore } from '@/server/store/accounts';
import type { Vault } from '../secrets/vault';

const COOKIE_PREFIX = 'mibdeck';
export const SESSION_COOKIE = `${COOKIE_PREFIX}.session_token`;

export type Auth = ReturnType<typeof configure>;

/** better-auth is used as a library: none of its routes is served, so nobody can sign up. */
export function createAuth(store: AccountStore, vault: Vault, log: Logger): Auth {
  return configure(store, vault, log);
}

// Apart from createAuth because only inference can name the type that the plugins add up to.
function configure(store: AccountStore, vault: Vault, log: Logger) {
  return betterAuth({
    database: store.authDatabase,
    secret: vault.deriveKey('session cookies').toString('base64url'),
    // Never used in a link. The console answers under whatever name it is reached by.
    baseURL: 'http://mibdeck.invalid',
    telemetry: { enabled: false },
    emailAndPassword: { enabled: true, autoSignIn: false, minPasswordLength: MIN_PASSWORD_LENGTH },
    disabledPaths: ['/sign-up/email'],
    // Browsers drop a Secure cookie that comes over plain HTTP.
    advanced: { cookiePrefix: COOKIE_PREFIX, useSecureCookies: false },
    logger: { level: 'error', log: (_level, message) => log.error(message) },
    plugins: [
      username({
        minUsernameLength: 1,
        maxUsernameLength: Infinity,
        usernameValidator: (name) => setupSchema.shape.username.safeParse(name).success,
      }),
    ],
  });
}
