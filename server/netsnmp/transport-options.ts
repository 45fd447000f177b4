import { isSecureTransport } from '@/lib/address';
import { TLS_VERSIONS, type TlsVersion } from '@/lib/security';
import type { SshSettings, Target, TlsSettings } from '@/server/snmp/target';
import { parseAddress, parseSourceAddress } from '@/server/snmp/transport/address';
import { parseFingerprint } from '@/server/snmp/transport/tls/fingerprint';
import { choice } from './arguments';
import { CertificateStore, readKeyFile } from './certificate-store';
import { configDirectories } from './config/directories';
import { usageError, type Flags } from './getopt';
import type { Environment } from './config/snmp-conf';

/** Certificates are specifiers here: a path, or a name or fingerprint in the store. */
export interface TransportOptions {
  /** From a host file's `transport`, in place of the agent that was typed. */
  address?: string;
  aliases: Map<string, string>;
  /** Whose `defDomain` and `defTarget` count. */
  application: string;
  /** The transport of an address that names none, and the port of one that has none. */
  defaultDomain?: string;
  defaultPorts: Record<string, number>;
  localCert?: string;
  peerCert?: string;
  trustCerts: string[];
  peerName?: string;
  minVersion?: TlsVersion;
  algorithms?: string;
  sourceAddress?: string;
  sshUser?: string;
  sshKeyFile?: string;
  hostKey?: string;
  securityModel?: 'usm' | 'tsm';
}

export type TransportTarget = Pick<Target, 'endpoint' | 'sourceAddress' | 'tls' | 'ssh'> & {
  community?: string;
  isTsm: boolean;
};

export function defaultTransportOptions(): TransportOptions {
  return { aliases: new Map(), application: 'snmp', defaultPorts: {}, trustCerts: [] };
}

/** The certificate that Net-SNMP's tools present when none is named. */
const DEFAULT_IDENTITY = 'snmpapp';

/** What `-T` sets, by the names that we show. */
const T_KEYS = {
  localCert: 'localCert',
  peerCert: 'peerCert',
  trustCert: 'trustCerts',
  their_hostname: 'peerName',
  username: 'sshUser',
  privateKey: 'sshKeyFile',
  hostKey: 'hostKey',
} as const;

const T_SYNONYMS = {
  our_identity: 'localCert',
  their_identity: 'peerCert',
  trust_cert: 'trustCert',
  sshUsername: 'username',
  sshPrivateKey: 'privateKey',
} as const;

function applyT(options: TransportOptions, word: string): void {
  const [, name, value] = /^([^=]+)=(.+)$/s.exec(word) ?? [];
  if (!name || !value) throw usageError('-T takes KEY=VALUE.');
  const names = Object.keys(T_KEYS) as (keyof typeof T_KEYS)[];
  const field = T_KEYS[choice('-T', name, names, T_SYNONYMS)];
  if (field === 'trustCerts') options.trustCerts.push(value);
  else options[field] = value;
}

/** A fingerprint of the peer says all by itself. Any other key or certificate is a file. */
function namesFile(word: string): boolean {
  const given = defaultTransportOptions();
  applyT(given, word);
  const { localCert, sshKeyFile, trustCerts, peerCert, hostKey } = given;
  if (peerCert) return !parseFingerprint(peerCert);
  if (hostKey) return !isHostKey(hostKey);
  return Boolean(localCert ?? sshKeyFile ?? trustCerts[0]);
}

const isHostKey = (text: string): boolean => /SHA256:| AAAA/.test(text);

const tlsVersion = (word: string): TlsVersion => choice('--tlsMinVersion', word, TLS_VERSIONS);

type TransportFlags = Flags<{ transport: TransportOptions }>;

const sourceFlag = (help: string): TransportFlags[string] => ({
  argument: 'ADDRESS',
  help,
  apply({ transport }, word) {
    parseSourceAddress(word);
    transport.sourceAddress = word;
  },
});

export const TRANSPORT_FLAGS: TransportFlags = {
  T: {
    argument: 'KEY=VALUE',
    help: 'TLS: localCert, peerCert, trustCert, their_hostname. SSH: username, privateKey, hostKey',
    local: namesFile,
    apply: ({ transport }, word) => applyT(transport, word),
  },
  tlsMinVersion: {
    argument: 'VERSION',
    help: 'tls1, tls1_1, tls1_2 (the default) or tls1_3',
    apply: ({ transport }, word) => (transport.minVersion = tlsVersion(word)),
  },
  tlsAlgorithms: {
    argument: 'LIST',
    help: 'the ciphers for TLS and DTLS, as OpenSSL lists them',
    apply: ({ transport }, word) => (transport.algorithms = word),
  },
  defSecurityModel: {
    argument: 'MODEL',
    help: 'usm, or tsm (the default on TLS, DTLS and SSH)',
    apply: ({ transport }, word) =>
      (transport.securityModel = choice('--defSecurityModel', word, ['usm', 'tsm'])),
  },
  s: sourceFlag('the local IP address to send from'),
  clientaddr: sourceFlag('the same as -s'),
};

/** Reads the address, and the files that its transport needs. */
export function transportTarget(
  options: TransportOptions,
  address: string,
  env: Environment,
): TransportTarget {
  const { aliases, defaultDomain, defaultPorts } = options;
  const given = options.address ?? address;
  const isBare = /^[\w.-]+(?::\d+)?$/.test(given) && !/^(?:udp|tcp|d?tls|ssh)\w*:/i.test(given);
  const { community, ...endpoint } = parseAddress(
    defaultDomain && isBare ? `${defaultDomain}:${given}` : given,
    (name) => aliases.get(name),
    defaultPorts,
  );
  const { transport } = endpoint;
  const isSecure = isSecureTransport(transport);
  if (options.securityModel === 'tsm' && !isSecure) {
    throw usageError('The Transport Security Model needs a tls:, dtls: or ssh: address.');
  }
  return {
    endpoint,
    community,
    sourceAddress: options.sourceAddress,
    tls: transport === 'tls' || transport === 'dtls' ? tlsSettings(options, env) : undefined,
    ssh: transport === 'ssh' ? sshSettings(options, env) : undefined,
    isTsm: isSecure && options.securityModel !== 'usm',
  };
}

function tlsSettings(options: TransportOptions, env: Environment): TlsSettings {
  const store = new CertificateStore(configDirectories(env));
  const { localCert: local, peerCert: peer, trustCerts: trusted } = options;
  const own = local || (store.has(DEFAULT_IDENTITY) ? DEFAULT_IDENTITY : undefined);
  return {
    ...(own ? store.identity(own) : {}),
    trustedCertificates: trusted.map((specifier) => store.certificate(specifier)).join('\n'),
    peerFingerprint: peer && (parseFingerprint(peer) ? peer : store.fingerprint(peer)),
    peerName: options.peerName,
    minVersion: options.minVersion,
    algorithms: options.algorithms,
  };
}

/** Secrets come from the environment, which other users cannot list as they can arguments. */
function sshSettings(options: TransportOptions, env: Environment): SshSettings {
  const { sshKeyFile: keyFile, hostKey } = options;
  return {
    user: options.sshUser ?? env.USER,
    password: env.MIBDECK_SSH_PASSWORD,
    privateKey: keyFile && readKeyFile(keyFile),
    keyPassphrase: env.MIBDECK_SSH_KEY_PASSPHRASE,
    hostKey: hostKey && (isHostKey(hostKey) ? hostKey : readKeyFile(hostKey)),
  };
}
