import type { Agent } from '@/lib/api/agents';
import type { AuthProtocol, PrivProtocol } from '@/lib/security';

/** Net-SNMP's bare names leave the size unsaid. */
export function protocolName(protocol: AuthProtocol | PrivProtocol): string {
  if (protocol === 'SHA') return 'SHA-1';
  return protocol === 'AES' ? 'AES-128' : protocol;
}

export function securitySummary(agent: Agent): string {
  if (agent.version !== '3') {
    return agent.storedSecrets.includes('writeCommunity')
      ? 'Read and write communities'
      : 'Read community';
  }
  const protocols = {
    noAuthNoPriv: ['no authentication'],
    authNoPriv: [protocolName(agent.authProtocol), 'no privacy'],
    authPriv: [protocolName(agent.authProtocol), protocolName(agent.privProtocol)],
  };
  return [agent.securityName, ...protocols[agent.securityLevel]].join(' · ');
}
