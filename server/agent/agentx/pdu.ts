import type { Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';

/** In the order of their numbers, from 1 (RFC 2741 §6.1). */
export const PDU_TYPES = [
  'Open',
  'Close',
  'Register',
  'Unregister',
  'Get',
  'GetNext',
  'GetBulk',
  'TestSet',
  'CommitSet',
  'UndoSet',
  'CleanupSet',
  'Notify',
  'Ping',
  'IndexAllocate',
  'IndexDeallocate',
  'AddAgentCaps',
  'RemoveAgentCaps',
  'Response',
] as const;

export type PduType = (typeof PDU_TYPES)[number];

export const VERSION = 1;
export const HEADER_BYTES = 20;

export const FLAG = {
  instance: 0x01,
  newIndex: 0x02,
  anyIndex: 0x04,
  context: 0x08,
  bigEndian: 0x10,
} as const;

/** The errors that AgentX adds to SNMP's (§6.2.16). */
export const ERROR = {
  openFailed: 256,
  notOpen: 257,
  indexWrongType: 258,
  indexAlreadyAllocated: 259,
  indexNoneAvailable: 260,
  indexNotAllocated: 261,
  unsupportedContext: 262,
  duplicateRegistration: 263,
  unknownRegistration: 264,
  unknownAgentCaps: 265,
  parseError: 266,
  requestDenied: 267,
  processingError: 268,
} as const;

export type AgentxError = keyof typeof ERROR;

export const CLOSE_REASON = {
  other: 1,
  parseError: 2,
  protocolError: 3,
  timeouts: 4,
  shutdown: 5,
  byManager: 6,
} as const;

export type CloseReason = keyof typeof CLOSE_REASON;

/** How the master answers a subagent's PDU. */
export interface Outcome {
  error?: AgentxError;
  /** Of the varbind at fault, from 1. */
  index?: number;
  varbinds?: Varbind[];
}

export interface Header {
  bigEndian: boolean;
  sessionId: number;
  transactionId: number;
  packetId: number;
}

/** From `start`, itself only with `include`, up to but without `end`. An empty `end` is no bound. */
export interface SearchRange {
  start: Oid;
  include: boolean;
  end: Oid;
}

export interface Region {
  subtree: Oid;
  /** The lower number wins. */
  priority: number;
  /** Stands for every subtree whose arc at `position`, from 1, runs up to `upperBound`. */
  range?: { position: number; upperBound: number };
}

/** The value that was given, one that was never used, or any that is free now. */
export type WantedIndex = 'given' | 'new' | 'any';

export interface Response {
  type: 'Response';
  uptime: number;
  error: number;
  index: number;
  varbinds: Varbind[];
}

export type Body =
  | { type: 'Open'; timeoutSeconds: number; id: Oid; description: Uint8Array }
  | { type: 'Close'; reason: number }
  | { type: 'Register'; region: Region; timeoutSeconds: number; instance: boolean }
  | { type: 'Unregister'; region: Region }
  | { type: 'Get' | 'GetNext'; ranges: SearchRange[] }
  | { type: 'GetBulk'; nonRepeaters: number; maxRepetitions: number; ranges: SearchRange[] }
  | { type: 'TestSet' | 'Notify' | 'IndexDeallocate'; varbinds: Varbind[] }
  | { type: 'IndexAllocate'; wanted: WantedIndex; varbinds: Varbind[] }
  | { type: 'CommitSet' | 'UndoSet' | 'CleanupSet' | 'Ping' }
  | { type: 'AddAgentCaps'; id: Oid; description: Uint8Array }
  | { type: 'RemoveAgentCaps'; id: Oid }
  | Response;

export type Pdu = Header & Body & { context?: Uint8Array };

const WITHOUT_CONTEXT: readonly PduType[] = [
  'Open',
  'Close',
  'CommitSet',
  'UndoSet',
  'CleanupSet',
  'Response',
];

export const takesContext = (type: PduType): boolean => !WITHOUT_CONTEXT.includes(type);

/** An OID that starts so, and goes on with an arc from 1 to 255, is sent without them (§5.1). */
export const INTERNET: Oid = [1, 3, 6, 1];

/** The most that an OID may have, in SMI as in AgentX. */
export const MAX_ARCS = 128;
