import { secretsSchema } from '@/lib/api/agents';
import { SECRET_NAMES, SETTING_NAMES } from '../agents/profile';

/** Teams and credential sets go by name, since ids mean nothing on another install. */
export const DETAIL_NAMES = [
  'tags',
  'notes',
  'sharing',
  'team',
  'credentialSet',
  'writePolicy',
  'writableSubtrees',
] as const;

/** Columns that others' files have, and that end up inside one of ours. */
const PART_NAMES = ['host', 'port', 'transport', 'timeout', 'timeoutSeconds', 'readOnly'] as const;

const FIELD_NAMES = [
  ...SETTING_NAMES,
  ...SECRET_NAMES,
  ...DETAIL_NAMES,
  ...PART_NAMES,
  'networks',
] as const;

export type FieldName = (typeof FIELD_NAMES)[number];
export type Fields = Partial<Record<FieldName, unknown>>;

const SYNONYMS: Partial<Record<FieldName, string>> = {
  name: 'agent agentname device devicename profile profilename displayname label sysname caption',
  address: 'ip ipaddress ipaddr ipv4 ipv4address addr target managementip mgmtip hostip',
  host: 'hostname fqdn dns dnsname',
  port: 'udpport',
  transport: 'protocol',
  version: 'ver',
  readCommunity: 'community communitystring rocommunity readonlycommunity readcommunitystring',
  writeCommunity: 'rwcommunity readwritecommunity writecommunitystring',
  securityName: 'user username secname securityuser',
  securityLevel: 'level seclevel authlevel',
  authProtocol: 'auth authproto authtype authalgo authalgorithm authenticationprotocol',
  authPassphrase: 'authpass authpassword authenticationpassword authenticationpassphrase',
  privProtocol: 'priv privproto privtype privalgo privalgorithm privacy privacyprotocol encryption',
  privPassphrase: 'privpass privpassword privacypassword privacypassphrase encryptionpassword',
  contextName: 'context',
  timeoutSeconds: 'timeouts timeoutsec timeoutsecs',
  retries: 'retry',
  charset: 'characterset',
  tags: 'tag labels',
  notes: 'note comment comments description remarks',
  sharing: 'shared sharedwith visibility',
  team: 'teamname',
  credentialSet: 'credentialsetname credentials credential',
  writableSubtrees: 'subtrees',
};

/** Without case, spaces or punctuation. */
export const bare = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

const BY_HEADING: ReadonlyMap<string, FieldName> = new Map(
  FIELD_NAMES.flatMap((name) =>
    [bare(name), ...(SYNONYMS[name]?.split(' ') ?? [])].map((key) => [key, name] as const),
  ),
);

export function fieldFor(heading: string): FieldName | undefined {
  const key = bare(heading);
  return BY_HEADING.get(key) ?? BY_HEADING.get(key.replace(/^(snmp)?(v[123]c?)?/, ''));
}

export function isSecret(name: FieldName): boolean {
  return name in secretsSchema.shape;
}
