import { hasCode } from '@/lib/errors';
import { decodeMessage, encodeCommunityMessage } from '@/server/snmp/message/message';
import { answer } from './answer';
import type { Objects } from './objects';

/** Gives the reply to a message, or nothing where an agent stays silent. */
export type Responder = (message: Uint8Array) => Uint8Array | undefined;

export interface ResponderOptions {
  community: string;
  /** The default is what one Ethernet frame carries over UDP and IPv4. */
  maxMessageBytes?: number;
}

/** The most that a v1 or v2c message needs beside its community and varbinds. */
const ENVELOPE_BYTES = 32;

/** A read-only agent for v1 and v2c. */
export function createResponder(objects: Objects, options: ResponderOptions): Responder {
  const community = Buffer.from(options.community);
  const room = (options.maxMessageBytes ?? 1472) - ENVELOPE_BYTES - community.length;

  return (bytes) => {
    try {
      const message = decodeMessage(bytes);
      if (message.version === '3' || message.pdu.type === 'TrapV1') return undefined;
      if (!community.equals(message.community)) return undefined;
      const pdu = answer(objects, message.pdu, message.version, room);
      return pdu && encodeCommunityMessage({ ...message, pdu });
    } catch (error) {
      if (hasCode(error, 'malformed-message')) return undefined;
      throw error;
    }
  };
}
