import { isIP } from 'node:net';
import { agentSettingsSchema } from '@/lib/api/agents';
import { loginSchema } from '@/lib/api/credentials';
import { batches } from '@/lib/batches';
import { plainAddress } from '@/lib/networks';
import { parseAddress } from '@/server/snmp/transport/address';
import { splitTags } from '@/server/store/agents/agents';
import type { AgentRecord, CredentialSetRecord } from '@/server/store/agents/tables';
import type { ReceiverStore } from '@/server/store/traps/receiver';
import { openSecrets } from '../../agents/records';
import type { Vault } from '../../secrets/vault';
import { TimeSlices } from '../../time-slices';
import type { MatchedAgent } from '../arrival';
import { asSettings, credentialsOf, type SenderCredential } from './credential';

const PROFILES_AT_ONCE = 200;

/** Something that has credentials. With `isOpen`, everyone may use them. */
export interface Holder {
  credentials: SenderCredential[];
  isOpen: boolean;
  ownerId: string | null;
}

/** As much of a profile as tells its notifications from others. */
export interface SenderProfile extends Holder {
  agent: MatchedAgent;
  revision: number;
  address?: string;
  hostName?: string;
  engineId?: string;
  credentialSetId: string | null;
}

/** Reads the profiles again and again, and decrypts only those that have changed. */
export class SenderProfiles {
  private known = new Map<string, SenderProfile>();
  private readonly slices = new TimeSlices();

  constructor(
    private readonly store: ReceiverStore,
    private readonly vault: Vault,
  ) {}

  /** After a restore, a revision may stand for something else. */
  forget(): void {
    this.known = new Map();
  }

  /** The oldest first. */
  async read(): Promise<SenderProfile[]> {
    const { known } = this;
    const revisions = await this.store.profileRevisions();
    const changed = revisions.filter(({ id, revision }) => known.get(id)?.revision !== revision);
    for (const some of batches(changed, PROFILES_AT_ONCE)) {
      const ids = some.map(({ id }) => id);
      for (const record of await this.store.profiles(ids)) {
        known.set(record.id, this.toProfile(record));
        await this.slices.share();
      }
    }
    const ids = new Set(revisions.map(({ id }) => id));
    for (const id of known.keys()) if (!ids.has(id)) known.delete(id);
    return revisions.flatMap(({ id }) => known.get(id) ?? []);
  }

  /** Credential sets and the admins' extra ones, by id. */
  async readOthers(): Promise<Map<string, Holder>> {
    const holders = new Map<string, Holder>();
    for (const set of await this.store.credentialSets()) {
      holders.set(set.id, {
        credentials: this.open(set),
        isOpen: set.sharing === 'everyone',
        ownerId: set.ownerId,
      });
    }
    for (const extra of await this.store.credentials()) {
      holders.set(extra.id, { credentials: this.open(extra), isOpen: true, ownerId: null });
    }
    return holders;
  }

  private open(
    record: Pick<CredentialSetRecord, 'id' | 'login' | 'sealedSecrets'>,
  ): SenderCredential[] {
    const settings = asSettings(loginSchema.parse(JSON.parse(record.login)));
    return credentialsOf(settings, openSecrets(this.vault, record));
  }

  private toProfile(record: AgentRecord): SenderProfile {
    const { id, revision, credentialSetId } = record;
    const settings = agentSettingsSchema.parse(JSON.parse(record.settings));
    const endpoint = parseAddress(settings.address);
    const host = 'host' in endpoint ? endpoint.host : undefined;
    const isAddress = host !== undefined && isIP(host) !== 0;
    return {
      agent: { id, name: settings.name, tags: splitTags(record.tags), charset: settings.charset },
      revision,
      address: isAddress ? plainAddress(host) : undefined,
      hostName: isAddress ? undefined : host,
      engineId: settings.engineId || undefined,
      credentialSetId,
      credentials: credentialSetId ? [] : credentialsOf(settings, openSecrets(this.vault, record)),
      isOpen: record.sharing === 'everyone',
      ownerId: record.ownerId,
    };
  }
}
