import type { AuthProtocol, PrivProtocol, SecurityLevel } from '@/lib/security';
import type { Endpoint } from './transport/address';

export interface CommunityCredentials {
  version: '1' | '2c';
  community: string;
  /** For SET. The default is `community`. */
  writeCommunity?: string;
}

export interface UsmCredentials {
  version: '3';
  securityName: string;
  securityLevel: SecurityLevel;
  authProtocol?: AuthProtocol;
  authPassphrase?: string;
  privProtocol?: PrivProtocol;
  privPassphrase?: string;
  contextName?: string;
}

export type Credentials = CommunityCredentials | UsmCredentials;

/** An agent, and how to talk to it. */
export interface Target {
  endpoint: Endpoint;
  credentials: Credentials;
  /** How long each try waits. */
  timeoutMs: number;
  retries: number;
  /** Keeps trying a closed UDP port until the time is up, as Net-SNMP does. */
  retryClosedPort?: boolean;
}
