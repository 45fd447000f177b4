import { encodeCommunityMessage, type CommunityMessage } from '@/server/snmp/message/message';
import type { Community } from '../access';
import type { Envelope, Refused } from './envelope';

/** The most that a v1 or v2c message needs beside its community and varbinds. */
const ENVELOPE_BYTES = 32;

export function openCommunity<Tag>(
  message: CommunityMessage,
  lookUp: (name: string) => Community<Tag> | undefined,
): Envelope<Tag> | Refused {
  const { version, community, pdu } = message;
  const securityName = Buffer.from(community).toString();
  const grant = lookUp(securityName);
  if (!grant) {
    const isUnconfirmed = !pdu.type.endsWith('Request') || pdu.type === 'InformRequest';
    return { reason: 'unknown-community', counter: 'inBadCommunityNames', version, isUnconfirmed };
  }
  return {
    version,
    pdu,
    grant,
    securityName,
    level: 'noAuthNoPriv',
    contextName: grant.context ?? '',
    maxSize: Infinity,
    overhead: ENVELOPE_BYTES + community.length,
    seal: (reply) => encodeCommunityMessage({ version, community, pdu: reply }),
  };
}
