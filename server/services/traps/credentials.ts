import { randomBytes } from 'node:crypto';
import type { User } from '@/lib/api/account';
import { loginSchema } from '@/lib/api/credentials';
import type { TrapCredential, TrapCredentialInput } from '@/lib/api/traps';
import { fieldFault, MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { changedFields } from '@/lib/profile';
import { nameKey } from '@/server/store/text';
import type { ReceiverStore } from '@/server/store/traps/receiver';
import type { TrapCredentialRecord } from '@/server/store/traps/tables';
import { checkAccess } from '../agents/check';
import { mergeSecrets, secretNames, touchedSecrets } from '../agents/profile';
import { openSecrets } from '../agents/records';
import type { Audit } from '../audit/audit';
import type { Events } from '../events/events';
import type { Vault } from '../secrets/vault';
import { asSettings } from './senders/credential';

interface CredentialParts {
  store: ReceiverStore;
  vault: Vault;
  audit: Audit;
  events: Events;
}

/** Communities and users that the receiver accepts though no profile has them. For admins. */
export class TrapCredentials {
  constructor(private readonly parts: CredentialParts) {}

  async list(): Promise<TrapCredential[]> {
    return (await this.parts.store.credentials()).map(toCredential);
  }

  async create(user: User, input: TrapCredentialInput): Promise<TrapCredential> {
    if ((await this.list()).length >= LIMITS.trapCredentials) {
      throw new MibdeckError('too-many-trap-credentials');
    }
    return this.save(user, input);
  }

  async update(user: User, id: string, input: TrapCredentialInput): Promise<TrapCredential> {
    return this.save(user, input, await this.find(id));
  }

  async delete(user: User, id: string): Promise<void> {
    const { store, events, audit } = this.parts;
    const { name } = await this.find(id);
    await store.deleteCredential(id);
    await events.publish('credentials-changed', {});
    await audit.record({ user, action: 'trap-credential.deleted', subject: { id, name } });
  }

  private async save(
    user: User,
    input: TrapCredentialInput,
    stored?: TrapCredentialRecord,
  ): Promise<TrapCredential> {
    const { store, vault, events, audit } = this.parts;
    const { name } = input;
    const id = stored?.id ?? randomBytes(8).toString('hex');
    const login = loginSchema.parse(input);
    const oldSecrets = stored ? openSecrets(vault, stored) : {};
    const secrets = mergeSecrets(oldSecrets, input.secrets);
    checkAccess({ settings: asSettings(login), secrets });

    const updatedAt = new Date().toISOString();
    const record = {
      id,
      name,
      nameKey: nameKey(name),
      createdAt: stored?.createdAt ?? updatedAt,
      updatedAt,
      login: JSON.stringify(login),
      secretNames: JSON.stringify(secretNames(secrets)),
      sealedSecrets: vault.seal(JSON.stringify(secrets), id),
    };
    if ((await store.saveCredential(record)) === 'name-taken') {
      throw fieldFault('name', 'Another credential has this name.');
    }
    await events.publish('credentials-changed', {});
    const fields = stored && [
      ...changedFields<object>(toCredential(stored), { name, ...login }),
      ...touchedSecrets(oldSecrets, secrets, input.secrets),
    ];
    const action = `trap-credential.${stored ? 'updated' : 'created'}`;
    await audit.record({ user, action, subject: { id, name }, details: fields && { fields } });
    return toCredential(record);
  }

  private async find(id: string): Promise<TrapCredentialRecord> {
    const record = (await this.parts.store.credentials()).find((one) => one.id === id);
    if (!record) throw new MibdeckError('unknown-trap-credential');
    return record;
  }
}

function toCredential(record: TrapCredentialRecord): TrapCredential {
  const { id, name, createdAt, updatedAt } = record;
  return {
    id,
    name,
    ...loginSchema.parse(JSON.parse(record.login)),
    createdAt,
    updatedAt,
    storedSecrets: JSON.parse(record.secretNames) as TrapCredential['storedSecrets'],
  };
}
