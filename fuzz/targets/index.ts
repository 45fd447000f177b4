import type { Target } from '../target';

/** Each loads only its own parser. None opens a socket or runs a command. */
export const TARGETS: Readonly<Record<string, () => Promise<Target>>> = {
  ber: async () => (await import('./ber')).berTarget(),
  message: async () => (await import('./message')).messageTarget(),
  agent: async () => (await import('./agent')).agentTarget(),
  agentx: async () => (await import('./agentx')).agentxTarget(),
  'agentx-session': async () => (await import('./agentx-session')).agentxSessionTarget(),
  mib: async () => (await import('./mib')).mibTarget(),
  'snmp-conf': async () => (await import('./snmp-conf')).snmpConfTarget(),
  'snmp-conf-includes': async () => (await import('./snmp-conf-includes')).snmpConfIncludesTarget(),
  'snmpd-conf': async () => (await import('./snmpd-conf')).snmpdConfTarget(),
  'saved-walk': async () => (await import('./saved-walk')).savedWalkTarget(),
  command: async () => (await import('./command')).commandTarget(),
  profiles: async () => (await import('./profiles')).profilesTarget(),
  hex: async () => (await import('./hex')).hexTarget(),
};
