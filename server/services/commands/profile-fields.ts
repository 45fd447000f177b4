import { splitAddress, withoutCommunity } from '@/lib/address';
import type { AgentSettings, Secrets } from '@/lib/api/agents';
import type { Options } from '@/server/netsnmp/options';
import type { TransportOptions } from '@/server/netsnmp/transport-options';

export interface ProfileFields {
  settings: Partial<AgentSettings> & Pick<AgentSettings, 'address' | 'version'>;
  secrets: Secrets;
}

const hex = (bytes?: Uint8Array): string | undefined => bytes && Buffer.from(bytes).toString('hex');

/** The profile that Net-SNMP's options describe, with Net-SNMP's defaults. It reads no file. */
export function profileFields(options: Options, agent: string): ProfileFields {
  const { usm, transport, timeoutMs, retries } = options;
  const address = fullAddress(transport, agent);
  const { scheme, identity } = splitAddress(address);
  const inAddress = scheme === 'ssh' ? undefined : identity;
  const version = options.version ?? (inAddress === undefined ? '3' : '2c');
  const common = {
    ...options.allowances,
    version,
    timeoutMs,
    retries,
    address: withoutCommunity(address),
    sourceAddress: transport.sourceAddress,
    tlsPeerFingerprint: transport.peerCert,
    tlsPeerName: transport.peerName,
    tlsMinVersion: transport.minVersion,
    tlsAlgorithms: transport.algorithms,
    sshUser: transport.sshUser,
    sshHostKey: transport.hostKey,
  };
  if (version !== '3') {
    return { settings: common, secrets: { readCommunity: inAddress ?? options.community } };
  }
  const { securityName, securityLevel, authKey, privKey } = usm;
  return {
    settings: {
      ...common,
      securityName,
      securityLevel,
      authProtocol: usm.authProtocol ?? 'MD5',
      privProtocol: usm.privProtocol ?? 'DES',
      authKeyForm: authKey?.form,
      privKeyForm: privKey?.form,
      engineId: hex(usm.engineId),
      engineBoots: usm.clock?.boots,
      engineTime: usm.clock?.time,
      contextName: usm.contextName,
      contextEngineId: hex(usm.contextEngineId),
    },
    secrets: {
      ...(securityLevel !== 'noAuthNoPriv' &&
        (authKey ? { authKey: hex(authKey.bytes) } : { authPassphrase: usm.authPassphrase })),
      ...(securityLevel === 'authPriv' &&
        (privKey ? { privKey: hex(privKey.bytes) } : { privPassphrase: usm.privPassphrase })),
    },
  };
}

function fullAddress(transport: TransportOptions, agent: string): string {
  const { aliases, defaultDomain, defaultPorts } = transport;
  const given = transport.address ?? agent;
  const named = (/^alias:/i.test(given) && aliases.get(given.slice('alias:'.length))) || given;
  const isBare = !splitAddress(named).grammar && /^[\w.-]+(?::\d+)?$/.test(named);
  const address = defaultDomain && isBare ? `${defaultDomain}:${named}` : named;
  const { scheme, location } = splitAddress(address);
  const port = defaultPorts[scheme];
  return port && /^(?:[\w.-]+|\[.*\])$/.test(location) ? `${address}:${port}` : address;
}
