import { withoutCommunity } from '@/lib/address';
import type { User } from '@/lib/api/account';
import type { Ownership } from '@/lib/api/sharing';
import { NAME_LENGTH } from '@/lib/api/text';
import type { ImportedRow, ImportSettings } from '@/lib/api/transfer';
import { fieldFault } from '@/lib/errors';
import { nameKey } from '@/server/store/text';
import type { AgentRecord } from '@/server/store/agents/tables';
import type { Agents } from '../agents/agents';
import { checkLogin } from '../agents/check';
import { mergeSecrets } from '../agents/profile';
import { checkManages, defaultSharing } from '../agents/sharing';
import type { CredentialSets } from '../credentials/credential-sets';
import type { TimeSlices } from '../time-slices';
import type { Candidate } from './candidates';
import { Directory, meantBy } from './directory';
import type { Fields } from './fields';
import { changesNothing, type Names, secretsIn, toAgentInput, toSetInput } from './inputs';
import { faultySecrets, reasonFor } from './reasons';
import { nameFrom, readValues } from './values';

type Verdict = Pick<ImportedRow, 'outcome' | 'reason' | 'address'>;
type Stored = Ownership & { id: string; name: string };

const UNCHANGED: Verdict = { outcome: 'skipped', reason: 'Nothing differs.' };

export interface RunParts {
  agents: Agents;
  credentials: CredentialSets;
  slices: TimeSlices;
}

/** One pass over the rows of a file. A preview takes the same steps, short of storing. */
export class ImportRun {
  /** The new profiles, which the caller stores in one transaction. */
  readonly additions: { name: string; record: AgentRecord }[] = [];
  private readonly names: Names;

  constructor(
    private readonly parts: RunParts,
    private readonly user: User,
    private readonly settings: ImportSettings,
    teams: Names['teams'],
  ) {
    this.names = { teams, sets: new Directory([]), comingSets: new Map() };
  }

  async credentialSets(candidates: readonly Candidate[]): Promise<ImportedRow[]> {
    const { user, names, settings } = this;
    const { credentials } = this.parts;
    const stored = await credentials.list(user);
    return this.each('credential-set', candidates, stored, async (fields, existing) => {
      const input = toSetInput(fields, names, existing);
      if (existing) {
        if (changesNothing(input, existing)) return UNCHANGED;
        checkManages(user, existing, 'change it');
        if (!settings.preview) await credentials.update(user, existing.id, input);
        return { outcome: 'updated' };
      }
      if (settings.preview) {
        checkLogin(input, mergeSecrets({}, input.secrets));
        names.comingSets.set(nameKey(input.name), input);
      } else await credentials.create(user, input);
      return { outcome: 'created' };
    });
  }

  async agents(candidates: readonly Candidate[]): Promise<ImportedRow[]> {
    const { user, names, settings } = this;
    const { agents, credentials } = this.parts;
    names.sets = new Directory(await credentials.list(user));
    const stored = (await agents.list(user)).agents.filter(({ builtIn }) => !builtIn);
    return this.each('agent', candidates, stored, async (fields, existing) => {
      const input = toAgentInput(fields, names, existing);
      const address = withoutCommunity(input.address);
      if (existing) {
        if (changesNothing(input, existing)) return UNCHANGED;
        if (settings.preview) await agents.check(user, input, existing.id);
        else await agents.update(user, existing.id, input);
        return { outcome: 'updated', address };
      }
      try {
        this.additions.push({ name: input.name, record: await agents.check(user, input) });
      } catch (error) {
        const lacking = Object.keys(secretsIn(fields)).length === 0 && faultySecrets(error);
        if (!lacking) throw error;
        const reason = `A new agent needs its ${lacking}, or a credential set. An export leaves secrets out, unless an admin seals it.`;
        return { outcome: 'rejected', reason };
      }
      return { outcome: 'created', address };
    });
  }

  private async each<Item extends Stored>(
    kind: ImportedRow['kind'],
    candidates: readonly Candidate[],
    stored: Item[],
    take: (fields: Fields, existing: Item | undefined) => Promise<Verdict>,
  ): Promise<ImportedRow[]> {
    const directory = new Directory(stored);
    const takenAt = new Map<string, string>();
    const judge = async ({ line, fields: given, fault }: Candidate): Promise<Verdict> => {
      if (fault) return { outcome: 'rejected', reason: fault };
      const fields = readValues(given);
      const existing = meantBy(directory.all(fields.name), fields, this.user.id);
      if (existing && this.settings.existing === 'skip') {
        return { outcome: 'skipped', reason: 'This name exists already.' };
      }
      const key = existing?.id ?? this.keyOfNew(fields);
      if (takenAt.has(key)) throw fieldFault('name', `${takenAt.get(key)} has this name too.`);
      const verdict = await take(fields, existing);
      if (verdict.outcome !== 'rejected') takenAt.set(key, line ? `Line ${line}` : 'Another host');
      return verdict;
    };

    const rows: ImportedRow[] = [];
    for (const candidate of candidates) {
      const verdict = await judge(candidate).catch((error): Verdict => ({
        outcome: 'rejected',
        reason: reasonFor(error),
      }));
      rows.push({ kind, line: candidate.line, name: shownName(candidate), ...verdict });
      await this.parts.slices.share();
    }
    return rows;
  }

  /** Two new ones may have one name if they are shared with different people. */
  private keyOfNew({ name, sharing, team }: Fields): string {
    return [sharing ?? defaultSharing(this.user), team ?? '', name]
      .map((part) => nameKey(String(part).trim()))
      .join('\n');
  }
}

function shownName({ fields: { name, host, address } }: Candidate): string {
  const isPlain = typeof name === 'string' || typeof name === 'number';
  return (isPlain ? String(name) : (nameFrom(host ?? address) ?? '')).slice(0, NAME_LENGTH);
}
