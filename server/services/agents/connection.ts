import { isIP } from 'node:net';
import { isSecureTransport, transportOf } from '@/lib/address';
import type { User } from '@/lib/api/account';
import type { AgentInput, AgentSettings, Secrets } from '@/lib/api/agents';
import { fieldFault, MibdeckError, refuseFields } from '@/lib/errors';
import { inNetworks } from '@/lib/networks';
import { isRedirected } from '@/lib/profile';
import { hasRole } from '@/lib/roles';
import type { Target } from '@/server/snmp/target';
import { parseAddress } from '@/server/snmp/transport/address';
import type { CredentialSets, OpenSet } from '../credentials/credential-sets';
import { checkAccess } from './check';
import { readInput } from './input';
import { type Access, type KnownSecrets, mergeSecrets, type Profile, secretNames } from './profile';
import { toTarget } from './target';

const ADMIN_TRANSPORTS: readonly (string | undefined)[] = ['unix', 'unix-dgram', 'ssh'];

/** Where a profile connects, and with which secrets: its own, or a set's. */
export interface Connection extends Access {
  set: OpenSet | undefined;
  setVouched: boolean;
}

interface Proposal {
  user: User;
  input: AgentInput;
  stored?: Profile;
  /** The secrets are to be sent in other ways than the settings say. */
  isVaried?: boolean;
}

/** Every edit and test comes through here, so that no stored secret goes where its user chooses. */
export async function planConnection(
  sets: CredentialSets,
  { user, input, stored, isVaried }: Proposal,
): Promise<Connection> {
  const { settings: typed, given } = readInput(input);
  const storedSetId = stored?.details.credentialSetId ?? null;
  const setId = input.credentialSetId === undefined ? storedSetId : input.credentialSetId;
  const set = setId === null ? undefined : await sets.open(setId);
  const settings = { ...typed, ...set?.login };
  const isMoved =
    !stored || isVaried || setId !== storedSetId || isRedirected(stored.settings, settings);
  if (isMoved) checkTransport(user, settings);

  if (setId === null) {
    if (stored && isMoved && !hasRole(user, 'admin')) checkRetyped(stored.secrets, given);
    const secrets = mergeSecrets(stored?.secrets ?? {}, given);
    checkAccess({ settings, secrets });
    return { settings, secrets, set, setVouched: false };
  }

  const right = isMoved ? await sets.rightTo(user, setId) : 'use';
  if (!set || !right) {
    throw fieldFault(
      'credentialSetId',
      setId === storedSetId
        ? 'This credential set is not shared with you, so you cannot change where it is sent.'
        : 'There is no such credential set.',
    );
  }
  if (isSecureTransport(transportOf(settings.address))) {
    throw fieldFault('credentialSetId', 'TLS, DTLS and SSH do not use a credential set.');
  }
  if (Object.values(given).some(Boolean)) {
    throw fieldFault('credentialSetId', 'Give a credential set or secrets, not both.');
  }
  checkAccess({ settings, secrets: set.secrets });
  const setVouched = isMoved ? right === 'manage' : stored.setVouched;
  if (isMoved && !setVouched) checkWithin(set, settings);
  return { settings, secrets: {}, set, setVouched };
}

export async function storedConnection(
  sets: CredentialSets,
  profile: Profile,
): Promise<Connection> {
  const { credentialSetId: id } = profile.details;
  const set = id === null ? undefined : await sets.open(id);
  if (id !== null && !set) throw new MibdeckError('unknown-credential-set');
  return { ...profile, set };
}

/** It connects only where the admin's list of networks allows, and its credential set's. */
export function guardedTarget(
  { settings, secrets, set, setVouched }: Connection,
  admit: NonNullable<Target['admit']>,
): Target {
  return {
    ...toTarget({ settings: { ...settings, ...set?.login }, secrets: set?.secrets ?? secrets }),
    async admit(address) {
      await admit(address);
      if (set && !setVouched && !inNetworks(address, set.networks)) {
        throw new MibdeckError('outside-set-networks', { address });
      }
    },
  };
}

export function checkTransport(user: User, { address }: AgentSettings): void {
  if (ADMIN_TRANSPORTS.includes(transportOf(address)) && !hasRole(user, 'admin')) {
    throw new MibdeckError('admin-only-transport');
  }
}

function checkRetyped(stored: KnownSecrets, given: Secrets): void {
  const kept = secretNames(stored).filter((name) => given[name] === undefined);
  const fault = 'Type this again, or remove it: you changed where or how it is sent.';
  refuseFields(Object.fromEntries(kept.map((name) => [`secrets.${name}`, fault])));
}

/** Says early what each connection will find. A host name is judged only once it is resolved. */
function checkWithin({ networks }: OpenSet, { address }: AgentSettings): void {
  if (networks.length === 0) {
    throw fieldFault(
      'credentialSetId',
      'This set lists no networks, so only its owner can attach it.',
    );
  }
  const endpoint = parseAddress(address);
  if ('host' in endpoint && isIP(endpoint.host) && !inNetworks(endpoint.host, networks)) {
    throw fieldFault('address', `The credential set may be sent only to ${networks.join(', ')}.`);
  }
}
