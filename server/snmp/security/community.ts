import { encodeCommunityMessage } from '../message/message';
import type { Pdu } from '../message/pdu';
import type { Dispatcher } from '../session/dispatcher';
import type { CommunityCredentials } from '../target';
import { mismatch, type Security } from './security';

export function communitySecurity(
  credentials: CommunityCredentials,
  dispatcher: Dispatcher,
): Security {
  const { version } = credentials;
  const read = Buffer.from(credentials.community);
  const write = Buffer.from(credentials.writeCommunity ?? credentials.community);

  return (request, options) => {
    const community = request.type === 'SetRequest' ? write : read;
    return dispatcher.exchange<Pdu>(
      {
        write: ({ requestId }) =>
          encodeCommunityMessage({ version, community, pdu: { ...request, requestId } }),
        // The community is not compared: with `community@vlan`, devices answer with the bare one.
        read(message) {
          if (message.version !== version) return mismatch(`it is in SNMPv${message.version}`);
          const { pdu } = message;
          return pdu.type === 'Response' ? pdu : mismatch(`it is a ${pdu.type}`);
        },
      },
      options,
    );
  };
}
