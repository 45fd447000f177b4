import { randomBytes } from 'node:crypto';
import type { User } from '@/lib/api/account';
import type { AgentInput } from '@/lib/api/agents';
import { fieldFault, MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { changedFields } from '@/lib/profile';
import { hasRole } from '@/lib/roles';
import { DAY_MS } from '@/lib/time';
import type { AgentStore } from '@/server/store/agents/agents';
import { nameKey } from '@/server/store/text';
import type { AgentRecord } from '@/server/store/agents/tables';
import type { Audit } from '../audit/audit';
import type { CredentialSets } from '../credentials/credential-sets';
import type { Events } from '../events/events';
import type { Library } from '../library/library';
import type { Vault } from '../secrets/vault';
import { checkTransport, planConnection } from './connection';
import { planDetails } from './details';
import { DEMO_NAME, type Profile, SECRET_NAMES, touchedSecrets } from './profile';
import { toProfile, toRecord } from './records';
import { checkManages, isSharedAlike, type ListTeams, rightOf } from './sharing';

/** Leaves room, within the longest name, for the suffix of a copy. */
const COPIED_NAME_LENGTH = 88;

export interface EditParts {
  store: AgentStore;
  /** Absent when the demo is turned off. */
  demo?: Profile;
  vault: Vault;
  library: Library;
  credentials: CredentialSets;
  audit: Audit;
  events: Events;
  listTeams: ListTeams;
}

/** Every write of a profile, with its checks and its entry in the audit. */
export class ProfileEdits {
  constructor(private readonly parts: EditParts) {}

  async check(user: User, input: AgentInput, stored?: Profile): Promise<AgentRecord> {
    const { store, vault } = this.parts;
    const record = toRecord(vault, await this.draft(user, input, stored));
    if (stored && toRecord(vault, stored).nameKey === record.nameKey) return record;
    if (await store.hasName(record.nameKey)) throw nameTaken();
    return record;
  }

  async create(user: User, input: AgentInput): Promise<string> {
    const { store, vault } = this.parts;
    const profile = await this.draft(user, input);
    if ((await store.insert([toRecord(vault, profile)])) !== 'saved') throw nameTaken();
    await this.announce(user, 'created', profile);
    return profile.id;
  }

  /** A profile for a pasted command, checked as any other. The same settings give the same one. */
  async holdUnsaved(user: User, input: AgentInput): Promise<string> {
    const { store, vault } = this.parts;
    const profile = await this.draft(user, input);
    const pastedAt = profile.createdAt;
    // Its name is not taken until it is saved.
    const record = { ...toRecord(vault, profile), nameKey: `Unsaved ${profile.id}`, pastedAt };
    await this.expireUnsaved();
    const held = await store.unsaved(user);
    const saved = await store.list(user, { search: profile.settings.address });
    // Only a person's own are compared, or a command would be a way to guess at others' secrets.
    const same = [...saved, ...held].find(
      (row) => row.ownerId === user.id && connectsAlike(toProfile(vault, row), profile),
    );
    if (same) {
      await store.renewUnsaved(same.id, pastedAt);
      return same.id;
    }
    await this.discard(held.slice(LIMITS.unsavedAgents - 1));
    await store.insert([record]);
    await this.announce(user, 'created', profile, { from: 'a pasted command' });
    return profile.id;
  }

  async expireUnsaved(): Promise<void> {
    const oldest = new Date(Date.now() - LIMITS.unsavedAgentDays * DAY_MS);
    await this.discard(await this.parts.store.unsavedBefore(oldest.toISOString()));
  }

  /** The caller records them in the audit, as one act. */
  async storeChecked(records: readonly AgentRecord[]): Promise<void> {
    if ((await this.parts.store.insert(records)) !== 'saved') throw nameTaken();
    await this.parts.events.publish('credentials-changed', {});
  }

  /** Says whether `stored` was still the latest, and so was replaced. */
  async update(user: User, stored: Profile, input: AgentInput): Promise<boolean> {
    const { store, vault, events } = this.parts;
    if ((input.revision ?? stored.revision) !== stored.revision) {
      throw new MibdeckError('edit-conflict', { name: stored.settings.name });
    }
    const profile = await this.draft(user, input, stored);
    const outcome = await store.update(toRecord(vault, profile));
    if (outcome === 'name-taken') throw nameTaken();
    if (outcome === 'stale') return false;
    if (!isSharedAlike(stored.details, profile.details)) {
      await events.publish('access-changed', { agentId: profile.id });
    }
    const fields = [
      ...changedFields(stored.settings, profile.settings),
      ...changedFields(stored.details, profile.details),
      ...touchedSecrets(stored.secrets, profile.secrets, input.secrets),
    ];
    await this.announce(user, 'updated', profile, { fields });
    return true;
  }

  async duplicate(user: User, original: Profile): Promise<string> {
    const { store, vault } = this.parts;
    const { settings, details, ownerId } = original;
    checkTransport(user, settings);
    const copy = { ...original, ...newIdentity(), ownerId: user.id, details: { ...details } };
    const manages = rightOf(user, { ...details, ownerId }) === 'manage';
    const hasLeftTeam = details.teamId && !user.teams.some(({ id }) => id === details.teamId);
    if (!manages || (hasLeftTeam && !hasRole(user, 'admin'))) {
      Object.assign(copy.details, { sharing: 'private', teamId: null });
    }
    // The copy's owner could lift its write policy, or share it further.
    if (!manages) {
      Object.assign(copy, { secrets: {}, setVouched: false });
      copy.details.credentialSetId = null;
    }
    const stem = settings.name.replace(/ copy( \d+)?$/, '').slice(0, COPIED_NAME_LENGTH);
    for (let number = 1; ; number++) {
      copy.settings = { ...settings, name: `${stem} copy${number === 1 ? '' : ` ${number}`}` };
      if ((await store.insert([toRecord(vault, copy)])) === 'saved') break;
    }
    await this.announce(user, 'created', copy, { copyOf: settings.name });
    return copy.id;
  }

  async delete(user: User, profile: Profile): Promise<void> {
    const { details, ownerId } = profile;
    checkManages(user, { ...details, ownerId }, 'delete it');
    await this.discard([profile]);
    await this.announce(user, 'deleted', profile);
  }

  private async discard(rows: readonly { id: string }[]): Promise<void> {
    for (const { id } of rows) {
      await this.parts.store.delete(id);
      await this.parts.events.publish('access-changed', { agentId: id });
    }
  }

  private async draft(user: User, input: AgentInput, stored?: Profile): Promise<Profile> {
    const { credentials, library, listTeams } = this.parts;
    const details = await planDetails({ mib: library.mib, listTeams }, user, input, stored);
    const { set: _set, ...connection } = await planConnection(credentials, { user, input, stored });
    // The name stays taken while the demo is off, since it may be turned on again.
    if (nameKey(input.name) === nameKey(DEMO_NAME)) throw nameTaken();
    const identity = newIdentity();
    if (stored) {
      const { id, createdAt, revision } = stored;
      Object.assign(identity, { id, createdAt, revision: revision + 1 });
    }
    return { ...identity, ...connection, ...details };
  }

  /** Tells every replica, and the audit log. */
  private async announce(
    user: User,
    verb: string,
    { id, settings: { name, address }, details: { sharing } }: Profile,
    more: Record<string, string | string[]> = {},
  ): Promise<void> {
    const details = { ...more, address, sharing };
    await this.parts.events.publish('credentials-changed', {});
    return this.parts.audit.record({
      user,
      action: `profile.${verb}`,
      subject: { id, name },
      details,
    });
  }
}

function connectsAlike(one: Profile, other: Profile): boolean {
  return (
    one.details.credentialSetId === other.details.credentialSetId &&
    changedFields(one.settings, other.settings).every((field) => field === 'name') &&
    SECRET_NAMES.every((name) => one.secrets[name] === other.secrets[name])
  );
}

function newIdentity(): Pick<Profile, 'id' | 'revision' | 'createdAt' | 'updatedAt'> {
  const now = new Date().toISOString();
  return { id: randomBytes(8).toString('hex'), revision: 1, createdAt: now, updatedAt: now };
}

function nameTaken(): MibdeckError {
  return fieldFault('name', 'Another agent has this name.');
}
