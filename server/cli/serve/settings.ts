import { parseArgs } from 'node:util';
import { MIN_PASSWORD_LENGTH, setupSchema } from '@/lib/api/account';
import { MibdeckError } from '@/lib/errors';
import type { ServerSettings } from '@/server/http/server';
import { mibDirectories } from '@/server/netsnmp/mib-search';
import { readDataSettings } from '../data/settings';
import { type Environment, isWholeNumber, refuse } from '../setting';
import { isPort, withoutBrackets } from './address';
import { readDoorwaySettings } from './doorway';
import { readTrapAddresses } from './traps';

export const SERVE_USAGE = `Usage: mibdeck serve [OPTIONS]

Serves the console.

  --host HOST     address to listen on    MIBDECK_HOST      127.0.0.1
  --port PORT     0 picks a free one      MIBDECK_PORT      8161
  --data-dir DIR  database and key        MIBDECK_DATA_DIR  ./data
  --trap-port N   for traps, or off       MIBDECK_TRAP_PORT 1162
  --trap-host IPS addresses for traps     MIBDECK_TRAP_HOST as --host
  --no-demo       no simulated switch     MIBDECK_DEMO=off
  --dev           compile pages as they change

  DATABASE_URL            a PostgreSQL database, in place of DIR/mibdeck.db
  MIBDECK_ADMIN_PASSWORD  creates the user "admin" if there is no user yet
  MIBDECK_SECRET_KEY      encrypts stored secrets, in place of DIR/secret.key
  MIBDECK_PUBLIC_URL      the URL that people open, for links and sign-on
  MIBDECK_TRUSTED_PROXIES networks whose X-Forwarded headers are believed
  MIBDECK_TLS_CERT        serves HTTPS with this PEM file, read again on SIGHUP
  MIBDECK_TLS_KEY         its private key
  MIBDECK_OIDC_ISSUER     single sign-on; see docs/deployment/sign-on.md
  MIBDECK_LOG_LEVEL       debug, info, warn, error or silent
  MIBDECK_LOG_FORMAT      mixed, or json to print even the start as JSON
  MIBDECK_STOP_DELAY      seconds to go on serving, as not ready, after SIGTERM
  MIBDIRS                 directories of MIB files
`;

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'];
const LOG_FORMATS = ['mixed', 'json'] as const;
const MAX_STOP_DELAY_SECONDS = 300;

const OPTIONS = {
  host: { type: 'string' },
  port: { type: 'string' },
  'data-dir': { type: 'string' },
  'trap-port': { type: 'string' },
  'trap-host': { type: 'string' },
  'no-demo': { type: 'boolean' },
  dev: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

export interface ServeSettings extends ServerSettings {
  dev: boolean;
  logLevel: string;
  logFormat: (typeof LOG_FORMATS)[number];
  stopDelaySeconds: number;
}

/** A flag wins over its variable. An empty variable counts as unset, as Compose leaves them. */
export function readServeSettings(args: string[], env: Environment): ServeSettings | 'help' {
  const flags = parseFlags(args);
  if (flags.help) return 'help';

  for (const name of ['host', 'port', 'data-dir', 'trap-host'] as const) {
    if (flags[name]?.trim() === '') refuse(`--${name}`, 'needs a value');
  }
  const host = withoutBrackets(flags.host?.trim() ?? (env.MIBDECK_HOST?.trim() || '127.0.0.1'));
  const port = flags.port?.trim() ?? (env.MIBDECK_PORT?.trim() || '8161');
  if (!isPort(port)) {
    const reason = `must be a number from 0 to 65535, not ${JSON.stringify(port)}`;
    refuse(flags.port ? '--port' : 'MIBDECK_PORT', reason);
  }
  const stopDelay = env.MIBDECK_STOP_DELAY?.trim() || '0';
  if (!isWholeNumber(stopDelay, MAX_STOP_DELAY_SECONDS)) {
    refuse('MIBDECK_STOP_DELAY', `must be a number of seconds from 0 to ${MAX_STOP_DELAY_SECONDS}`);
  }
  const adminPassword = env.MIBDECK_ADMIN_PASSWORD || undefined;
  if (adminPassword && !setupSchema.shape.password.safeParse(adminPassword).success) {
    refuse('MIBDECK_ADMIN_PASSWORD', `must have ${MIN_PASSWORD_LENGTH} to 128 characters`);
  }

  return {
    host,
    trapListen: readTrapAddresses(flags, env, host),
    port: Number(port),
    ...readDataSettings(flags, env),
    mibDirectories: mibDirectories(env),
    demo: !flags['no-demo'] && readSwitch('MIBDECK_DEMO', env),
    dev: flags.dev ?? false,
    ...readDoorwaySettings(env),
    logLevel: readChoice('MIBDECK_LOG_LEVEL', LOG_LEVELS, env) ?? 'info',
    logFormat: readChoice('MIBDECK_LOG_FORMAT', LOG_FORMATS, env) ?? 'mixed',
    stopDelaySeconds: Number(stopDelay),
    adminPassword,
  };
}

function readChoice<Word extends string>(
  name: string,
  words: readonly Word[],
  env: Environment,
): Word | undefined {
  const given = env[name]?.trim().toLowerCase();
  if (!given) return undefined;
  return words.find((word) => word === given) ?? refuse(name, `must be one of ${words.join(', ')}`);
}

/** Unset, it is on. */
function readSwitch(name: string, env: Environment): boolean {
  const word = env[name]?.trim().toLowerCase() || 'on';
  if (['on', 'true', 'yes', '1'].includes(word)) return true;
  if (['off', 'false', 'no', '0'].includes(word)) return false;
  return refuse(name, `must be on or off, not ${JSON.stringify(env[name])}`);
}

function parseFlags(args: string[]): Flags {
  try {
    return parseArgs({ args, options: OPTIONS }).values;
  } catch (error) {
    const [reason = ''] = (error as Error).message.split(/\.(?:\s|$)/);
    throw new MibdeckError('bad-serve-arguments', { reason });
  }
}
