import { isIPv6 } from 'node:net';
import { splitAddress } from '@/lib/address';
import { SSH_LOGINS, WRITE_POLICIES } from '@/lib/api/agents';
import { SHARINGS } from '@/lib/api/sharing';
import { fieldFault, refuseFields } from '@/lib/errors';
import * as security from '@/lib/security';
import { CHARSETS } from '@/lib/values/charsets';
import { bare, type FieldName, type Fields, isSecret } from './fields';

const YES = ['true', 'yes', 'y', '1', 'on', 'x', 'wahr', 'ja', 'vrai', 'oui', 'verdadero'];
const NO = ['false', 'no', 'n', '0', 'off', 'falsch', 'nein', 'faux', 'non', 'falso'];
const TRANSPORTS = ['udp', 'udp6', 'tcp', 'tcp6', 'tls', 'dtls', 'ssh'];
/** A timeout with no unit is in seconds up to here, and in milliseconds above. */
const LONGEST_IN_SECONDS = 60;

/** Turns what was typed into the API's form, or gives what it should have been. */
type Reader = (text: string) => { value: unknown } | { expected: string };

function choice(options: readonly string[], aliases: Record<string, string> = {}): Reader {
  const known = new Map(options.map((option) => [bare(option), option]));
  for (const [alias, option] of Object.entries(aliases)) known.set(alias, option);
  return (text) => {
    const value = known.get(bare(text.replace(/^(snmp\s*)?v(?=\d)|[.,]0+$/gi, '')));
    return value ? { value } : { expected: `one of ${options.join(', ')}` };
  };
}

const flag: Reader = (text) =>
  [...YES, ...NO].includes(bare(text))
    ? { value: YES.includes(bare(text)) }
    : { expected: 'yes or no' };

const wholeNumber: Reader = (text) => {
  const plain = text.normalize('NFKC');
  const isScientific = /^\d([.,]\d+)?e\+?\d\d?$/i.test(plain);
  const digits = isScientific
    ? String(Number(plain.replace(',', '.')))
    : plain.replace(/[.,]0{1,2}$/, '');
  return /^(\d+|\d{1,3}([.,'’\s]\d{3})+)$/.test(digits)
    ? { value: Number(digits.replace(/\D/g, '')) }
    : { expected: 'a whole number' };
};

const duration =
  (unit?: 's' | 'ms'): Reader =>
  (text) => {
    const [, amount = '', given] =
      /^(.{1,20}?)\s?(ms|s)?$/.exec(text.normalize('NFKC').toLowerCase()) ?? [];
    const seconds = Number(amount.replace(',', '.') || NaN);
    if ((given ?? unit ?? (seconds <= LONGEST_IN_SECONDS ? 's' : 'ms')) === 'ms') {
      return wholeNumber(amount);
    }
    return seconds >= 0 ? { value: Math.round(seconds * 1000) } : { expected: 'a time, as in 2s' };
  };

/** A tag may hold a semicolon but not a comma, so commas come first. */
const list: Reader = (text) => ({
  value: text
    .split(/[,\n]/.test(text) ? /[,\n]/ : /[;|]/)
    .map((item) => item.trim())
    .filter(Boolean),
});

const READERS: Partial<Record<FieldName, Reader>> = {
  version: choice(security.VERSIONS, { 2: '2c' }),
  securityLevel: choice(security.SECURITY_LEVELS, {
    noauth: 'noAuthNoPriv',
    auth: 'authNoPriv',
    priv: 'authPriv',
  }),
  authProtocol: choice(security.AUTH_PROTOCOLS, { sha1: 'SHA' }),
  privProtocol: choice(security.PRIV_PROTOCOLS, { aes128: 'AES', tripledes: '3DES' }),
  authKeyForm: choice(security.KEY_FORMS, { localized: 'localised' }),
  privKeyForm: choice(security.KEY_FORMS, { localized: 'localised' }),
  tlsMinVersion: choice(security.TLS_VERSIONS),
  sshLogin: choice(SSH_LOGINS),
  charset: choice(CHARSETS),
  transport: choice(TRANSPORTS),
  sharing: choice(SHARINGS, { all: 'everyone', public: 'everyone' }),
  writePolicy: choice(WRITE_POLICIES, { ro: 'read-only', rw: 'writable', readwrite: 'writable' }),
  gentle: flag,
  acceptAnySource: flag,
  smallRequestIds: flag,
  singleVarbind: flag,
  readOnly: flag,
  port: wholeNumber,
  retries: wholeNumber,
  engineBoots: wholeNumber,
  engineTime: wholeNumber,
  timeoutMs: duration('ms'),
  timeoutSeconds: duration('s'),
  timeout: duration(),
  tags: list,
  writableSubtrees: list,
  networks: list,
};

/** For these, JSON's null says "none". Elsewhere it is as good as an empty cell. */
const NULLABLE: readonly FieldName[] = ['engineBoots', 'engineTime', 'credentialSet'];

/** Fields as people write them, in the API's own forms. No message quotes a value. */
export function readValues(given: Fields): Fields {
  const fields: Fields = {};
  const faults: Record<string, string> = {};
  for (const [name, value] of Object.entries(given) as [FieldName, unknown][]) {
    const reader = READERS[name];
    if (value === null && !NULLABLE.includes(name)) continue;
    if (value === '' && (reader || isSecret(name))) continue;
    const isPlain = typeof value !== 'object';
    const read = isPlain && reader?.(String(value).trim());
    if (!read) fields[name] = isPlain ? String(value) : value;
    else if ('value' in read) fields[name] = read.value;
    else faults[name] = `Write ${read.expected}.`;
  }
  refuseFields(faults);
  return withPartsJoined(fields);
}

function withPartsJoined(fields: Fields): Fields {
  const { host, port, transport, timeout, timeoutSeconds, readOnly, ...rest } = fields;
  const address = rest.address ?? host;
  if (typeof address !== 'string' && (port ?? transport) !== undefined) {
    throw fieldFault('address', 'Enter a host name or an address.');
  }
  const implied: Fields = {
    name: rest.name ?? nameFrom(host ?? address),
    address: typeof address === 'string' ? joinAddress(address.trim(), port, transport) : address,
    timeoutMs: rest.timeoutMs ?? timeoutSeconds ?? timeout,
    sharing: rest.sharing ?? (rest.team ? 'team' : undefined),
    writePolicy: rest.writePolicy ?? policyFrom(readOnly, rest.writableSubtrees),
  };
  return Object.fromEntries(
    Object.entries({ ...rest, ...implied }).filter(([, value]) => value !== undefined),
  );
}

/** An address may begin with a community, which a name must not show. */
export function nameFrom(address: unknown): string | undefined {
  return typeof address === 'string' ? splitAddress(address).location : undefined;
}

function policyFrom(readOnly: unknown, subtrees: unknown): string | undefined {
  if (readOnly === true) return 'read-only';
  if (Array.isArray(subtrees) && subtrees.length > 0) return 'subtrees';
  return readOnly === false ? 'writable' : undefined;
}

function joinAddress(address: string, port: unknown, transport: unknown): string {
  const { location, grammar, scheme } = splitAddress(address);
  let joined = address;
  if (typeof port === 'number') {
    const own = isIPv6(location) ? undefined : /:(\d+)$/.exec(location)?.[1];
    if (own && Number(own) !== port) {
      throw fieldFault('port', 'The address has another port. Remove one.');
    }
    const host = isIPv6(location) ? `[${location}]` : location;
    if (!own) joined = `${address.slice(0, address.length - location.length)}${host}:${port}`;
  }
  if (typeof transport !== 'string') return joined;
  if (grammar && !transport.startsWith(scheme)) {
    throw fieldFault('transport', 'The address has another transport. Remove one.');
  }
  return grammar || transport === 'udp' ? joined : `${transport}:${joined}`;
}

/** What a new profile's user name and secrets say of its version and level. */
export function impliedLogin(fields: Fields): Fields {
  if (!fields.securityName || fields.readCommunity) return {};
  const hasAuth = fields.authPassphrase ?? fields.authKey ?? fields.authProtocol;
  const hasPriv = fields.privPassphrase ?? fields.privKey ?? fields.privProtocol;
  return { version: '3', securityLevel: hasAuth && !hasPriv ? 'authNoPriv' : 'authPriv' };
}
