import { type Agent, type AgentInput, agentInputSchema } from '@/lib/api/agents';
import {
  type CredentialSet,
  type CredentialSetInput,
  credentialSetInputSchema,
  loginSchema,
} from '@/lib/api/credentials';
import { fieldFault } from '@/lib/errors';
import { nameKey } from '@/server/store/text';
import { SETTING_NAMES } from '../agents/profile';
import type { Directory } from './directory';
import { type FieldName, type Fields, isSecret } from './fields';
import { parsed } from './reasons';
import { impliedLogin } from './values';

/** What a row may refer to by name. */
export interface Names {
  teams: Directory<{ id?: string; name: string }>;
  sets: Directory<CredentialSet>;
  /** The sets that a preview found in the file, and has not stored. */
  comingSets: Map<string, CredentialSetInput>;
}

export function secretsIn(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([name]) => isSecret(name as FieldName)));
}

/** What the form would send. Whatever a row leaves out stays as it is in `existing`. */
export function toAgentInput(fields: Fields, names: Names, existing?: Agent): AgentInput {
  if (!existing && !fields.address) throw fieldFault('address', 'Enter a host name or an address.');
  const base = existing
    ? Object.fromEntries(SETTING_NAMES.map((name) => [name, existing[name]]))
    : impliedLogin(fields);
  return parsed(agentInputSchema, {
    ...base,
    ...fields,
    ...teamOf(fields, names, existing),
    secrets: secretsIn(fields),
    ...setOf(fields, names, existing),
    revision: existing?.revision,
  });
}

export function toSetInput(
  fields: Fields,
  names: Names,
  existing?: CredentialSet,
): CredentialSetInput {
  return parsed(credentialSetInputSchema, {
    ...(existing ? loginSchema.parse(existing) : impliedLogin(fields)),
    ...fields,
    ...teamOf(fields, names, existing),
    secrets: secretsIn(fields),
    revision: existing?.revision,
  });
}

export function changesNothing<Stored extends object>(
  { secrets, ...input }: AgentInput | CredentialSetInput,
  existing: Stored,
): boolean {
  return (
    Object.keys(secrets).length === 0 &&
    Object.entries(input).every(
      ([name, value]) =>
        value === undefined ||
        JSON.stringify(value) === JSON.stringify(existing[name as keyof Stored]),
    )
  );
}

function teamOf({ team, sharing }: Fields, { teams }: Names, existing?: object): object {
  if (!team) {
    if (sharing === 'team' && !existing) {
      throw fieldFault('team', 'Name the team to share it with.');
    }
    return {};
  }
  if (sharing !== 'team') throw fieldFault('team', 'Set sharing to team, or leave the team out.');
  const [found] = teams.all(team);
  if (!found) throw fieldFault('team', 'There is no team of this name.');
  // A preview makes no team, so it checks the rest of the row as if it were private.
  return found.id ? { teamId: found.id } : { sharing: 'private' };
}

function setOf({ credentialSet: name }: Fields, names: Names, existing?: Agent): object {
  if (name === undefined || (name && name === existing?.credentialSetName)) return {};
  if (!name) return { credentialSetId: null };
  const coming = names.comingSets.get(nameKey(String(name)));
  if (coming) {
    return { ...loginSchema.parse(coming), secrets: coming.secrets, credentialSetId: null };
  }
  const [found, other] = names.sets.all(name);
  if (!found) {
    throw fieldFault('credentialSet', 'No credential set of this name is shared with you.');
  }
  if (other) {
    throw fieldFault('credentialSet', 'Several credential sets have this name. Rename one.');
  }
  return { credentialSetId: found.id };
}
