import type { Community, Source, User } from '@/server/agent/access';
import type { MatchedAgent } from '../arrival';
import type { SenderCredential } from './credential';
import type { HostNames } from './host-names';
import type { Holder, SenderProfile } from './profiles';

const NOTIFY = ['notify'] as const;
/** More than the agent tries for one name. */
const OTHER_USERS = 64;

/** Comes back with a notification, and says which credential let it in. */
export interface Pass {
  key: string;
  /** Everyone may see what comes with it from an address that no profile has. */
  isOpen: boolean;
  /** For the console's own senders, which are not matched by address. */
  own?: { agent?: MatchedAgent };
}

function add<Item>(lists: Map<string, Item[]>, key: string | undefined, item: Item): void {
  if (key === undefined) return;
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Who may send, and which agent each sender is, as of one moment. */
export class Senders {
  readonly communities = new Map<string, Community<Pass>>();
  /** By key. */
  readonly users = new Map<string, User<Pass>>();
  private readonly usersByName = new Map<string, User<Pass>[]>();
  private readonly byAddress = new Map<string, SenderProfile[]>();
  private readonly byHostName = new Map<string, SenderProfile[]>();
  private readonly byEngineId = new Map<string, SenderProfile[]>();
  /** By key, the users who have it in a profile or a set of their own. */
  private readonly owners = new Map<string, Set<string | null>>();

  /** `earlier` lends its users, by which the agent remembers keys that are slow to derive. */
  constructor(
    profiles: readonly SenderProfile[],
    private readonly others: ReadonlyMap<string, Holder>,
    private readonly names: HostNames,
    earlier?: Senders,
  ) {
    for (const { credentials, isOpen } of [...others.values(), ...profiles]) {
      for (const credential of credentials) this.admit(credential, earlier).isOpen ||= isOpen;
    }
    for (const { credentials, ownerId } of others.values()) this.own(credentials, ownerId);
    for (const profile of profiles) {
      this.own(this.credentialsOf(profile), profile.ownerId);
      add(this.byAddress, profile.address, profile);
      add(this.byHostName, profile.hostName, profile);
      add(this.byEngineId, profile.engineId, profile);
    }
    names.want(this.byHostName.keys());
  }

  /** Those of the profiles at the source come first, since only so many are tried. */
  usersNamed(name: string, { address }: Source): User<Pass>[] {
    const all = this.usersByName.get(name) ?? [];
    if (all.length < 2) return all;
    const own = this.at(address)
      .flatMap((profile) => this.credentialsOf(profile))
      .flatMap(({ key }) => this.users.get(key) ?? [])
      .filter(({ usm }) => usm.securityName === name);
    return [...new Set([...own, ...all.slice(0, OTHER_USERS)])];
  }

  /** The oldest first. */
  at(address: string): SenderProfile[] {
    const named = [...this.names.namesOf(address)].flatMap(
      (name) => this.byHostName.get(name) ?? [],
    );
    return [...(this.byAddress.get(address) ?? []), ...named];
  }

  /** Of several profiles for one device, the one whose credential was used, or else the oldest. */
  match(pass: Pass, addresses: readonly string[], engineId?: string): MatchedAgent | undefined {
    // Else anyone could read, and hide, a colleague's notifications by a profile at their address.
    const mayClaim = ({ ownerId }: SenderProfile): boolean =>
      pass.isOpen || (this.owners.get(pass.key)?.has(ownerId) ?? false);
    const places = addresses.map((address) => this.at(address).filter(mayClaim));
    const holds = (profile: SenderProfile): boolean =>
      this.credentialsOf(profile).some(({ key }) => key === pass.key);
    const byEngine = engineId ? this.byEngineId.get(engineId)?.find(holds) : undefined;
    const found = places.find((profiles) => profiles.length > 0);
    return (byEngine ?? found?.find(holds) ?? found?.[0])?.agent;
  }

  private credentialsOf({ credentials, credentialSetId }: SenderProfile): SenderCredential[] {
    return credentialSetId ? (this.others.get(credentialSetId)?.credentials ?? []) : credentials;
  }

  private own(credentials: readonly SenderCredential[], ownerId: string | null): void {
    for (const { key } of credentials) {
      this.owners.set(key, (this.owners.get(key) ?? new Set<string | null>()).add(ownerId));
    }
  }

  private admit(credential: SenderCredential, earlier?: Senders): Pass {
    const { key } = credential;
    const known =
      'usm' in credential ? this.users.get(key) : this.communities.get(credential.community);
    if (known?.tag) return known.tag;
    const tag = { key, isOpen: false };
    if ('usm' in credential) {
      const user = earlier?.users.get(key) ?? { permissions: NOTIFY, usm: credential.usm };
      this.users.set(key, Object.assign(user, { tag }));
      add(this.usersByName, user.usm.securityName, user);
    } else this.communities.set(credential.community, { permissions: NOTIFY, tag });
    return tag;
  }
}
