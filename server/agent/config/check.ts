import { compareOids, formatOid, isWithin, type Oid } from '@/lib/oid';
import { MIN_PASSPHRASE_LENGTH, SECURITY_LEVELS, type SecurityLevel } from '@/lib/security';
import {
  formatPlace,
  levelOf,
  type AgentConfig,
  type Finding,
  type Place,
  type User,
} from './config';
import { agentxKey, listenKey } from './sockets';

/** What the agent serves itself: system, interfaces, snmp, ifMIB and snmpModules. */
const BUILT_IN: readonly Oid[] = [
  ...[1, 2, 11, 31].map((arc) => [1, 3, 6, 1, 2, 1, arc]),
  [1, 3, 6, 1, 6, 3],
];

const at = (place: Place, text: string): Finding => ({ ...place, text });

export const reaches = (user: User, level: SecurityLevel): boolean =>
  SECURITY_LEVELS.indexOf(levelOf(user)) >= SECURITY_LEVELS.indexOf(level);

/** What is wrong between statements, which may come in any order. */
export function* faultsBetween(config: AgentConfig): Generator<Finding> {
  const { listens, agentx, handles } = config;
  yield* repeats(listens, listenKey, 'This address and port are in use');
  yield* repeats(agentx, agentxKey, 'This socket is set up');
  yield* repeats(handles, ({ prefix }) => formatOid(prefix), 'This OID has a handler');

  const notify = listens.find(({ permissions }) => permissions.includes('notify'));
  if (notify && handles.length === 0) {
    yield at(notify.place, 'Listening for notifications needs at least one trap handle line.');
  }
  if (!notify && handles[0]) {
    yield at(handles[0].place, 'trap handle needs a listen on line with the notify flag.');
  }
  yield* receiverFaults(config);
  yield* objectFaults(config);
}

function* repeats<Item extends { place: Place }>(
  items: readonly Item[],
  keyOf: (item: Item) => string,
  what: string,
): Generator<Finding> {
  const seen = new Map<string, Place>();
  for (const item of items) {
    const earlier = seen.get(keyOf(item));
    if (earlier) yield at(item.place, `${what} already, at ${formatPlace(earlier)}.`);
    else seen.set(keyOf(item), item.place);
  }
}

function* receiverFaults(config: AgentConfig): Generator<Finding> {
  for (const { place, login } of config.receivers) {
    if (login.version === '2c') {
      if (login.community ?? config.communities.trap) continue;
      yield at(place, 'The receiver needs a community, or a trap community line.');
      continue;
    }
    const user = config.users.get(login.user);
    if (!user) yield at(place, "No user line defines the receiver's user.");
    else if (!reaches(user, login.level ?? config.securityLevel)) {
      yield at(
        place,
        "The receiver's user lacks a key for its seclevel. Add the key, or lower the level.",
      );
    } else if (hasShortPhrase(user)) {
      yield at(
        place,
        `The receiver's user needs keys of at least ${MIN_PASSPHRASE_LENGTH} characters.`,
      );
    }
  }
}

function* objectFaults({ objects }: AgentConfig): Generator<Finding> {
  const sorted = objects.toSorted((a, b) => compareOids(a.oid, b.oid));
  for (const [index, { place, oid }] of sorted.entries()) {
    const before = sorted[index - 1];
    const taken = BUILT_IN.find((root) => isWithin(oid, root) || isWithin(root, oid));
    if (taken) yield at(place, `The agent serves ${formatOid(taken)} itself.`);
    else if (before && isWithin(oid, before.oid)) {
      yield at(place, `This OID is, or lies within, the one at ${formatPlace(before.place)}.`);
    }
  }
}

function hasShortPhrase({ auth, priv }: User): boolean {
  return [auth, priv].some(
    (key) => key && Buffer.byteLength(key.passphrase) < MIN_PASSPHRASE_LENGTH,
  );
}

/** What the grammar allows, but would leave someone asking why nothing answers. */
export function* doubts(config: AgentConfig): Generator<Finding> {
  const { listens, communities, users, receivers } = config;
  const community = communities.read ?? communities.write;
  const takesCommunity = listens.filter(({ versions }) => versions.some((each) => each !== '3'));
  if (community && takesCommunity.length === 0) {
    yield at(
      community.place,
      'No listen on line has snmpv1 or snmpv2c, so no community is accepted.',
    );
  }
  for (const { place, versions, permissions } of listens) {
    const onlyNotifies = permissions.every((each) => each === 'notify');
    const name = onlyNotifies ? communities.trap : community;
    if (versions.some((version) => (version === '3' ? users.size > 0 : name))) continue;
    const needed = onlyNotifies ? 'trap community' : 'community';
    yield at(
      place,
      `Nobody can use this address: snmpv3 needs a user, and snmpv1 and snmpv2c a ${needed}.`,
    );
  }
  const senders = new Set(receivers.map(({ login }) => login.version === '3' && login.user));
  for (const user of users.values()) {
    if (!reaches(user, config.securityLevel) && !senders.has(user.name)) {
      yield at(user.place, 'This user lacks a key for the seclevel, and will be refused.');
    }
    if (hasShortPhrase(user)) {
      yield at(
        user.place,
        `Most managers refuse a key of under ${MIN_PASSPHRASE_LENGTH} characters.`,
      );
    }
  }
}
