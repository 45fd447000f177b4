import { randomBytes } from 'node:crypto';
import type { User } from '@/lib/api/account';
import type { SecretName } from '@/lib/api/agents';
import {
  type CredentialSet,
  type CredentialSetInput,
  type Login,
  loginSchema,
} from '@/lib/api/credentials';
import type { Right } from '@/lib/api/sharing';
import { fieldFault, MibdeckError } from '@/lib/errors';
import { changedFields } from '@/lib/profile';
import { nameKey } from '@/server/store/text';
import type { CredentialSetRow, CredentialStore } from '@/server/store/agents/credentials';
import { scopedKey } from '@/server/store/sharing';
import type { CredentialSetRecord } from '@/server/store/agents/tables';
import { checkLogin } from '../agents/check';
import { type KnownSecrets, mergeSecrets, secretNames, touchedSecrets } from '../agents/profile';
import { openSecrets } from '../agents/records';
import { applySharing, checkManages, type ListTeams, rightOf } from '../agents/sharing';
import type { Audit } from '../audit/audit';
import type { Events } from '../events/events';
import type { Vault } from '../secrets/vault';

/** A set with its secrets in the clear, to connect with. */
export interface OpenSet {
  login: Login;
  secrets: KnownSecrets;
  networks: string[];
}

interface CredentialParts {
  store: CredentialStore;
  vault: Vault;
  audit: Audit;
  events: Events;
  listTeams: ListTeams;
}

/** Communities and USM users that serve many profiles. Only an owner or an admin changes one. */
export class CredentialSets {
  constructor(private readonly parts: CredentialParts) {}

  async list(user: User): Promise<CredentialSet[]> {
    const sets = (await this.parts.store.list(user)).map((row) => toSet(user, row));
    return sets.sort((a, b) => a.name.localeCompare(b.name, 'en'));
  }

  async get(user: User, id: string): Promise<CredentialSet> {
    return toSet(user, await this.find(user, id));
  }

  /** Nothing if the user cannot see it. */
  async rightTo(user: User, id: string): Promise<Right | undefined> {
    const row = await this.parts.store.find(user, id);
    return row && toSet(user, row).right;
  }

  async open(id: string): Promise<OpenSet | undefined> {
    const record = await this.parts.store.read(id);
    return record && { ...readSettings(record), secrets: openSecrets(this.parts.vault, record) };
  }

  async create(user: User, input: CredentialSetInput): Promise<CredentialSet> {
    const id = randomBytes(8).toString('hex');
    await this.save(user, id, input);
    return this.get(user, id);
  }

  async update(user: User, id: string, input: CredentialSetInput): Promise<CredentialSet> {
    for (;;) {
      const stored = await this.find(user, id);
      checkManages(user, stored, 'change it');
      if ((input.revision ?? stored.revision) !== stored.revision) {
        throw new MibdeckError('edit-conflict', { name: stored.name });
      }
      if (await this.save(user, id, input, stored)) return this.get(user, id);
    }
  }

  async delete(user: User, id: string): Promise<void> {
    const stored = await this.find(user, id);
    checkManages(user, stored, 'delete it');
    if (!(await this.parts.store.deleteUnused(id))) {
      const { agentCount: count } = await this.get(user, id);
      throw new MibdeckError('credential-set-in-use', { count });
    }
    await this.parts.events.publish('credentials-changed', {});
    const subject = { id, name: stored.name };
    await this.parts.audit.record({ user, action: 'credential-set.deleted', subject });
  }

  /** Says whether `stored` was still the latest. */
  private async save(
    user: User,
    id: string,
    input: CredentialSetInput,
    stored?: CredentialSetRecord,
  ): Promise<boolean> {
    const { store, vault, audit, listTeams } = this.parts;
    const { name } = input;
    const old = stored && { ...stored, ...readSettings(stored) };
    const oldSecrets = stored ? openSecrets(vault, stored) : {};
    const shared = await applySharing(user, input, stored, listTeams);
    const login = loginSchema.parse(input);
    const networks = input.networks ?? old?.networks ?? [];
    const secrets = mergeSecrets(oldSecrets, input.secrets);
    checkLogin(login, secrets);

    const updatedAt = new Date().toISOString();
    const outcome = await store.save({
      id,
      name,
      ...shared,
      updatedAt,
      nameKey: scopedKey(nameKey(name), shared),
      login: JSON.stringify(login),
      networks: JSON.stringify(networks),
      secretNames: JSON.stringify(secretNames(secrets)),
      sealedSecrets: vault.seal(JSON.stringify(secrets), id),
      revision: (stored?.revision ?? 0) + 1,
      createdAt: stored?.createdAt ?? updatedAt,
    });
    if (outcome === 'stale') return false;
    if (outcome === 'name-taken') throw fieldFault('name', 'Another credential set has this name.');

    await this.parts.events.publish('credentials-changed', {});
    const fields = old && [
      ...changedFields<object>(old, { name, networks, ...shared }),
      ...changedFields(old.login, login),
      ...touchedSecrets(oldSecrets, secrets, input.secrets),
    ];
    await audit.record({
      user,
      action: `credential-set.${old ? 'updated' : 'created'}`,
      subject: { id, name },
      details: { ...(fields && { fields }), sharing: shared.sharing, networks },
    });
    return true;
  }

  private async find(user: User, id: string): Promise<CredentialSetRow> {
    const row = await this.parts.store.find(user, id);
    if (!row) throw new MibdeckError('unknown-credential-set');
    return row;
  }
}

function readSettings({ login, networks }: CredentialSetRecord): Omit<OpenSet, 'secrets'> {
  return {
    login: loginSchema.parse(JSON.parse(login)),
    networks: JSON.parse(networks) as string[],
  };
}

function toSet(user: User, row: CredentialSetRow): CredentialSet {
  const { login, networks } = readSettings(row);
  return {
    id: row.id,
    name: row.name,
    ...login,
    networks,
    sharing: row.sharing,
    teamId: row.teamId,
    teamName: row.teamName,
    ownerId: row.ownerId,
    ownerName: row.ownerName,
    revision: row.revision,
    createdAt: row.createdAt,
    updatedAt: row.updatedAt,
    right: rightOf(user, row) === 'manage' ? 'manage' : 'use',
    storedSecrets: JSON.parse(row.secretNames) as SecretName[],
    agentCount: Number(row.agentCount),
  };
}
