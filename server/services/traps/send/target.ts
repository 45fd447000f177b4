import { splitAddress, transportOf } from '@/lib/address';
import { agentSettingsSchema, type SecretName } from '@/lib/api/agents';
import { loginSchema } from '@/lib/api/credentials';
import type { Destination } from '@/lib/api/notify';
import { TRAP_TRANSPORTS } from '@/lib/api/traps';
import { fieldFault } from '@/lib/errors';
import { fieldsInUse } from '@/lib/profile';
import { NOTIFICATION_PORTS } from '@/server/snmp/notify/send';
import type { Target } from '@/server/snmp/target';
import { parseAddress } from '@/server/snmp/transport/address';
import { checkAccess } from '../../agents/check';
import type { Access, KnownSecrets } from '../../agents/profile';
import { toTarget } from '../../agents/target';
import type { Receiver } from '../receiver';

/** What those who send need to know of this console's receiver. */
export type OwnReceiver = Pick<Receiver, 'inlet' | 'localEngine' | 'addresses' | 'onStored'>;

export const uptimeOf = ({ localEngine }: OwnReceiver): number => localEngine.clock().time * 100;

/** A destination is spoken to as an agent is, so it is checked and read as a profile. */
function accessOf(destination: Destination, secrets: KnownSecrets): Access {
  const { address } = destination;
  const fields = { ...loginSchema.parse(destination), name: 'Receiver', address };
  return { settings: agentSettingsSchema.parse(fields), secrets };
}

export function secretsInUse(destination: Destination): SecretName[] {
  return fieldsInUse(accessOf({ ...destination, address: 'localhost' }, {}).settings).secrets;
}

export function checkDestination(destination: Destination, secrets: KnownSecrets): void {
  const { address, version, kind } = destination;
  if (address === '') throw fieldFault('address', "Enter the receiver's host name or address.");
  if (!TRAP_TRANSPORTS.some((transport) => transport === transportOf(address))) {
    throw fieldFault('address', 'The console sends notifications over UDP or TCP.');
  }
  if (splitAddress(address).identity) {
    throw fieldFault(
      'address',
      'Leave out what comes before the @. A community has its own field.',
    );
  }
  if (version === '1' && kind === 'inform') throw fieldFault('kind', 'SNMPv1 has no informs.');
  if (version !== '3' && !secrets.readCommunity) {
    throw fieldFault('secrets.readCommunity', 'Enter the community.');
  }
  checkAccess(accessOf(destination, secrets));
}

export function targetOf(destination: Destination, secrets: KnownSecrets): Target {
  const endpoint = parseAddress(destination.address, undefined, NOTIFICATION_PORTS);
  return { ...toTarget(accessOf(destination, secrets)), endpoint };
}
