import type { Source } from './access';
import { createAgent } from './agent';
import { contextOf } from './context/context';
import type { Objects } from './objects';
import type { AgentOptions } from './options';

/** Gives the reply to a message at once, or nothing where an agent stays silent. */
export type Responder = (message: Uint8Array) => Uint8Array | undefined;

export interface ResponderOptions {
  community: string;
  /** The default is what one Ethernet frame carries over UDP and IPv4. */
  maxMessageBytes?: number;
}

export const STREAM: Source = { transport: 'stream', address: '', port: 0 };

/** With leave to write and nothing writable, a SET is notWritable rather than noAccess. */
export const GRANT = { permissions: ['read', 'write'] } as const;

/** A read-only agent for v1 and v2c. */
export function createResponder(objects: Objects, options: ResponderOptions): Responder {
  return readOnly(objects, {
    // No user is known, so any ID will do.
    engineId: Buffer.from('responder'),
    communities: (name) => (name === options.community ? GRANT : undefined),
    maxMessageBytes: options.maxMessageBytes ?? 1472,
  });
}

/** A read-only SNMPv3 agent for a transport that has already said who may ask (RFC 5591). */
export function createTsmResponder(objects: Objects, engineId: Uint8Array): Responder {
  return readOnly(objects, { engineId, tsm: GRANT });
}

function readOnly(objects: Objects, options: Omit<AgentOptions, 'boots'>): Responder {
  const context = contextOf({ get: (oid) => objects.get(oid), after: (oid) => objects.after(oid) });
  const agent = createAgent({
    ...options,
    boots: 1,
    contexts: (name) => (name === '' ? context : undefined),
  });
  const flags = { versions: options.tsm ? (['3'] as const) : (['1', '2c'] as const) };
  return (bytes) => {
    const reply = agent.respond(bytes, STREAM, flags);
    // Only a writer or a mounted subtree answers later, and there is neither.
    return reply instanceof Promise ? undefined : reply;
  };
}
