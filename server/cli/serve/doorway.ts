import { resolve } from 'node:path';
import { z } from 'zod';
import { networkListSchema, splitNetworks } from '@/lib/networks';
import type { CertificateFiles } from '@/server/http/certificate';
import type { ServerSettings } from '@/server/http/server';
import type { SignOnSettings } from '@/server/services/sso/settings';
import { type Environment, refuse } from '../setting';

type DoorwaySettings = Pick<ServerSettings, 'publicUrl' | 'trustedProxies' | 'https' | 'signOn'>;

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** How people reach the console: its URL, its proxies, HTTPS and single sign-on. */
export function readDoorwaySettings(env: Environment): DoorwaySettings {
  const publicUrl = readPublicUrl(env.MIBDECK_PUBLIC_URL?.trim());
  const proxies = networkListSchema.safeParse(splitNetworks(env.MIBDECK_TRUSTED_PROXIES ?? ''));
  if (!proxies.success) {
    refuse('MIBDECK_TRUSTED_PROXIES', `cannot be used: ${proxies.error.issues[0]?.message}`);
  }
  return {
    publicUrl,
    trustedProxies: proxies.data,
    https: readHttps(env),
    signOn: readSignOn(env, publicUrl),
  };
}

function readPublicUrl(text: string | undefined): string | undefined {
  if (!text) return undefined;
  const url = URL.parse(text);
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  const reason = 'must be an HTTP or HTTPS URL without a path, such as https://mibdeck.example.net';
  return refuse('MIBDECK_PUBLIC_URL', reason);
}

function readHttps(env: Environment): CertificateFiles | undefined {
  const { MIBDECK_TLS_CERT: certificate, MIBDECK_TLS_KEY: key } = env;
  if (!certificate && !key) return undefined;
  if (!certificate || !key) refuse('MIBDECK_TLS_CERT and MIBDECK_TLS_KEY', 'must be set together');
  return { certificate: resolve(certificate), key: resolve(key) };
}

function readSignOn(env: Environment, publicUrl: string | undefined): SignOnSettings | undefined {
  const read = (name: string): string | undefined =>
    env[`MIBDECK_OIDC_${name}`]?.trim() || undefined;
  const list = (name: string): string[] => readList(`MIBDECK_OIDC_${name}`, read(name) ?? '');
  const needed = (setting: string): never => refuse(setting, 'must be set for single sign-on');
  if (!read('ISSUER') && !read('CLIENT_ID')) return undefined;

  const issuer = read('ISSUER') ?? needed('MIBDECK_OIDC_ISSUER');
  const { protocol, hostname = '' } = URL.parse(issuer) ?? {};
  if (protocol !== 'https:' && !(protocol === 'http:' && LOOPBACK.test(hostname))) {
    refuse('MIBDECK_OIDC_ISSUER', 'must be an HTTPS URL, or an HTTP one on loopback');
  }
  const clientAuth = read('CLIENT_AUTH')?.toLowerCase() ?? 'basic';
  if (clientAuth !== 'basic' && clientAuth !== 'post') {
    refuse('MIBDECK_OIDC_CLIENT_AUTH', 'must be basic or post');
  }
  const roleGroups = {
    viewer: list('VIEWER_GROUPS'),
    operator: list('OPERATOR_GROUPS'),
    admin: list('ADMIN_GROUPS'),
  };
  if (Object.values(roleGroups).flat().length === 0) {
    needed('One of MIBDECK_OIDC_ADMIN_GROUPS, _OPERATOR_GROUPS and _VIEWER_GROUPS');
  }
  const scopes = (read('SCOPES') ?? 'profile email').split(/[\s,]+/).filter(Boolean);
  return {
    issuer,
    clientId: read('CLIENT_ID') ?? needed('MIBDECK_OIDC_CLIENT_ID'),
    clientSecret: read('CLIENT_SECRET'),
    clientAuth,
    scopes: [...new Set(['openid', ...scopes])].join(' '),
    groupsClaim: read('GROUPS_CLAIM') ?? 'groups',
    roleGroups,
    teamGroups: list('TEAMS').map(readTeamGroup),
    label: read('LABEL') ?? 'Use single sign-on',
    publicUrl: publicUrl ?? needed('MIBDECK_PUBLIC_URL'),
  };
}

/** JSON is for names with commas in them, as an LDAP group's has. */
function readList(setting: string, text: string): string[] {
  if (!text.startsWith('[')) {
    return text
      .split(',')
      .map((name) => name.trim())
      .filter(Boolean);
  }
  try {
    return z.array(z.string()).parse(JSON.parse(text));
  } catch {
    return refuse(setting, 'must be names with commas between, or a JSON array of them');
  }
}

function readTeamGroup(entry: string): SignOnSettings['teamGroups'][number] {
  const [, group, team] = /^(.*\S)\s*=\s*([^=]+)$/.exec(entry) ?? [];
  if (group && team) return { group, team };
  return refuse('MIBDECK_OIDC_TEAMS', `must list GROUP=TEAM, not ${JSON.stringify(entry)}`);
}
