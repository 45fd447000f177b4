import type { User } from '@/lib/api/account';
import {
  type Agent,
  type AgentDetails,
  type AgentSettings,
  agentSettingsSchema,
  type SecretName,
} from '@/lib/api/agents';
import type { Login } from '@/lib/api/credentials';
import { type AgentRow, joinTags, splitTags } from '@/server/store/agents/agents';
import { nameKey } from '@/server/store/text';
import { scopedKey } from '@/server/store/sharing';
import type { AgentRecord } from '@/server/store/agents/tables';
import type { Vault } from '../secrets/vault';
import { type KnownSecrets, type Profile, secretNames } from './profile';
import { rightOf } from './sharing';

export function searchKeyOf({ settings, details }: Profile): string {
  return nameKey([settings.name, settings.address, ...details.tags, details.notes].join('\n'));
}

export function toRecord(vault: Vault, profile: Profile): AgentRecord {
  const { settings, secrets, details, setVouched, ...identity } = profile;
  const sortKey = nameKey(settings.name);
  return {
    ...identity,
    ...details,
    nameKey: scopedKey(sortKey, { ...identity, ...details }),
    pastedAt: null,
    sortKey,
    searchKey: searchKeyOf(profile),
    settings: JSON.stringify(settings),
    tags: joinTags(details.tags),
    writableSubtrees: JSON.stringify(details.writableSubtrees),
    setVouched: Number(setVouched),
    secretNames: JSON.stringify(secretNames(secrets)),
    sealedSecrets: vault.seal(JSON.stringify(secrets), identity.id),
  };
}

export function openSecrets(
  vault: Vault,
  { id, sealedSecrets }: Pick<AgentRecord, 'id' | 'sealedSecrets'>,
): KnownSecrets {
  return JSON.parse(vault.open(sealedSecrets, id)) as KnownSecrets;
}

export function toProfile(vault: Vault, row: AgentRow): Profile {
  const { id, ownerId, revision, createdAt, updatedAt } = row;
  return {
    id,
    ownerId,
    revision,
    createdAt,
    updatedAt,
    settings: settingsOf(row),
    secrets: openSecrets(vault, row),
    details: detailsOf(row),
    setVouched: row.setVouched === 1,
  };
}

/** Decrypts nothing. */
export function toAgent(user: User, row: AgentRow): Agent {
  const { id, ownerId, ownerName, teamName, revision, createdAt, updatedAt } = row;
  // Spreading this many fields is several times slower, which shows in a long list.
  return Object.assign(settingsOf(row), detailsOf(row), {
    id,
    ownerId,
    ownerName,
    teamName,
    revision,
    createdAt,
    updatedAt,
    builtIn: false,
    ...(row.pastedAt && { unsaved: true as const }),
    right: rightOf(user, row),
    credentialSetName: row.setName,
    storedSecrets: JSON.parse(row.secretNames ?? '[]') as SecretName[],
  });
}

export function toBuiltInAgent(profile: Profile): Agent {
  const { settings, secrets, details, setVouched: _setVouched, ...identity } = profile;
  return {
    ...identity,
    ...settings,
    ...details,
    builtIn: true,
    right: 'use',
    ownerName: null,
    teamName: null,
    credentialSetName: null,
    storedSecrets: secretNames(secrets),
  };
}

function settingsOf({ settings, setLogin }: AgentRow): AgentSettings {
  const own = agentSettingsSchema.parse(JSON.parse(settings));
  return setLogin ? Object.assign(own, JSON.parse(setLogin) as Login) : own;
}

function detailsOf(row: AgentRecord): AgentDetails {
  const { sharing, teamId, notes, credentialSetId, writePolicy } = row;
  const writableSubtrees = JSON.parse(row.writableSubtrees) as string[];
  const tags = splitTags(row.tags);
  return { sharing, teamId, tags, notes, credentialSetId, writePolicy, writableSubtrees };
}
