import type { User } from '@/lib/api/account';
import { teamInputSchema } from '@/lib/api/people';
import type { ImportReport, ImportSettings } from '@/lib/api/transfer';
import { hasRole } from '@/lib/roles';
import { nameKey } from '@/server/store/text';
import type { Audit } from '../audit/audit';
import type { People } from '../people/people';
import type { Teams } from '../people/teams';
import { TimeSlices } from '../time-slices';
import type { Candidates } from './candidates';
import { Directory } from './directory';
import { ImportRun, type RunParts } from './import-run';

const COLUMNS_NAMED = 50;
const HEADING_LENGTH = 60;

interface ImportParts extends Omit<RunParts, 'slices'> {
  audit: Audit;
  people: People;
  teams: Teams;
}

/** Previews or applies what a file of any format was read into. */
export class AgentImports {
  private readonly slices = new TimeSlices();

  constructor(private readonly parts: ImportParts) {}

  async run(user: User, file: Candidates, settings: ImportSettings): Promise<ImportReport> {
    const { agents, audit, people } = this.parts;
    const { preview } = settings;
    const teams: { id?: string; name: string }[] = await people.teams();
    const newTeams = hasRole(user, 'admin') ? missingTeams(file, new Directory(teams)) : [];
    for (const name of newTeams) {
      teams.push(preview ? { name } : await this.parts.teams.create(user, name));
    }

    const parts = { ...this.parts, slices: this.slices };
    const run = new ImportRun(parts, user, settings, new Directory(teams));
    const rows = [
      ...(await run.credentialSets(file.credentialSets)),
      ...(await run.agents(file.agents)),
    ];
    const counts = { created: 0, updated: 0, skipped: 0, rejected: 0 };
    for (const { outcome } of rows) counts[outcome]++;

    if (!preview) {
      await agents.storeChecked(run.additions.map(({ record }) => record));
      const details = { ...counts, newAgents: run.additions.map(({ name }) => name) };
      await audit.record({ user, action: 'profile.imported', details });
    }
    const notices = [...file.notices];
    if (newTeams.length > 0) {
      notices.push(
        `The file brings new teams, which start without members: ${newTeams.join(', ')}.`,
      );
    }
    const unknownColumns = file.unknownColumns
      .slice(0, COLUMNS_NAMED)
      .map((heading) => heading.slice(0, HEADING_LENGTH));
    return { preview, counts, unknownColumns, notices, rows };
  }
}

function missingTeams(file: Candidates, known: Directory<{ name: string }>): string[] {
  if (!file.bringsTeams) return [];
  const missing = new Map<string, string>();
  for (const { fields } of [...file.credentialSets, ...file.agents]) {
    const name = teamInputSchema.shape.name.safeParse(fields.team).data;
    if (name && known.all(name).length === 0) missing.set(nameKey(name), name);
  }
  return [...missing.values()];
}
