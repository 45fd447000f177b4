import { hostname, machine, release, type, version } from 'node:os';
import type { Oid } from '@/lib/oid';
import type { AuthProtocol, PrivProtocol, SecurityLevel, Version } from '@/lib/security';
import type { Permission } from '../access';
import { HOST_SERVICES } from '../mibs/system';

export interface Place {
  file: string;
  line: number;
}

/** What is wrong with a line, or doubtful. It never holds a secret. */
export interface Finding extends Place {
  text: string;
}

export interface Listen {
  place: Place;
  transport: 'udp' | 'tcp';
  /** An IP address, a name or `any`. */
  host: string;
  port: number;
  permissions: Permission[];
  versions: Version[];
}

export interface AgentxSocket {
  place: Place;
  path: string;
  owner?: string;
  group?: string;
  mode?: number;
}

export interface User {
  place: Place;
  name: string;
  auth?: { protocol: AuthProtocol; passphrase: string };
  priv?: { protocol: PrivProtocol; passphrase: string };
}

export interface TrapReceiver {
  place: Place;
  host: string;
  port: number;
  /** It gets only the notifications within this. */
  subtree?: Oid;
  sourceAddress?: string;
  login:
    { version: '2c'; community?: string } | { version: '3'; user: string; level?: SecurityLevel };
}

export interface TrapHandle {
  place: Place;
  prefix: Oid;
  /** The program and its arguments. */
  command: string[];
}

export interface CustomObject {
  place: Place;
  /** Without the instance. */
  oid: Oid;
  name: string;
  writable: boolean;
  value: string | number;
}

export interface SystemValues {
  contact: string;
  description: string;
  location: string;
  name: string;
  oid: Oid;
  services: number;
}

/** What an OpenBSD snmpd.conf says. Defaults that depend on the host are not filled in. */
export interface AgentConfig {
  listens: Listen[];
  agentx: AgentxSocket[];
  engineId?: Uint8Array;
  communities: Partial<Record<'read' | 'write' | 'trap', { place: Place; name: string }>>;
  securityLevel: SecurityLevel;
  users: Map<string, User>;
  system: Partial<SystemValues>;
  blocklist: Oid[];
  objects: CustomObject[];
  receivers: TrapReceiver[];
  handles: TrapHandle[];
}

export const OPENBSD_ENTERPRISE = 30_155;
export const OPENBSD: Oid = [1, 3, 6, 1, 4, 1, OPENBSD_ENTERPRISE];

export function emptyConfig(): AgentConfig {
  return {
    listens: [],
    agentx: [],
    communities: {},
    securityLevel: 'authPriv',
    users: new Map(),
    system: {},
    blocklist: [],
    objects: [],
    receivers: [],
    handles: [],
  };
}

export function systemOf({ system }: AgentConfig): SystemValues {
  return {
    contact: `root@${hostname()}`,
    description: [type(), hostname(), release(), version(), machine()].join(' '),
    location: '',
    name: hostname(),
    oid: [...OPENBSD, 23, 1],
    // The manual gives no default.
    services: HOST_SERVICES,
    ...system,
  };
}

/** The most that a user's keys allow. */
export function levelOf({ auth, priv }: User): SecurityLevel {
  if (priv) return 'authPriv';
  return auth ? 'authNoPriv' : 'noAuthNoPriv';
}

export function formatPlace({ file, line }: Place): string {
  return line > 0 ? `${file}:${line}` : file;
}
