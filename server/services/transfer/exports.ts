import { stringify } from 'csv-stringify/sync';
import type { User } from '@/lib/api/account';
import { type Agent, agentSettingsSchema, type SettingName } from '@/lib/api/agents';
import type { Ownership } from '@/lib/api/sharing';
import type { AgentExport } from '@/lib/api/transfer';
import { BYTE_ORDER_MARK, CSV_OPTIONS, csvCell } from '@/lib/csv';
import { fieldsInUse } from '@/lib/profile';
import { nameKey } from '@/server/store/text';
import type { Agents } from '../agents/agents';
import { SETTING_NAMES } from '../agents/profile';
import type { Audit } from '../audit/audit';
import type { CredentialSets } from '../credentials/credential-sets';
import { DETAIL_NAMES, type Fields } from './fields';
import { seal } from './sealed';

const ALWAYS: readonly SettingName[] = ['name', 'address', 'version'];
/** Leaves room, within the longest name, for a number. */
const NUMBERED_NAME_LENGTH = 92;

interface ExportParts {
  agents: Agents;
  credentials: CredentialSets;
  audit: Audit;
}

/** Writes profiles in the forms that an import reads. */
export class AgentExports {
  constructor(private readonly parts: ExportParts) {}

  async plain(user: User, { format, search, tag }: AgentExport): Promise<string> {
    const { agents: all } = await this.parts.agents.list(user, { search, tag });
    const rows = all
      .filter(({ builtIn }) => !builtIn)
      .map((agent) => toFields(agent, [...ALWAYS, ...fieldsInUse(agent).settings]));
    const details = { count: rows.length, format, ...(search && { search }), ...(tag && { tag }) };
    await this.parts.audit.record({ user, action: 'profile.exported', details });
    return format === 'csv' ? toCsv(rows) : `${JSON.stringify({ agents: rows }, null, 2)}\n`;
  }

  async sealed(admin: User, passphrase: string): Promise<string> {
    const { agents, credentials, audit } = this.parts;
    const profiles = await agents.withSecrets(admin);
    // Whoever imports them owns them all, so names that only owners kept apart must differ.
    const sets = numbered(await credentials.list(admin), () => '');
    const setNames = new Map(sets.map(({ id, name }) => [id, name]));
    const setRows = [];
    for (const { id, name, sharing, teamName } of sets) {
      const { login, secrets, networks } = (await credentials.open(id)) ?? {};
      setRows.push({ name, ...login, networks, sharing, team: teamName ?? undefined, secrets });
    }
    const agentRows = numbered(profiles, ({ sharing, teamId }) => sharing + teamId).map(
      (agent) => ({
        ...toFields(agent, SETTING_NAMES),
        credentialSet: setNames.get(agent.credentialSetId ?? '') ?? null,
        secrets: agent.secrets,
      }),
    );

    const lines = (rows: object[]): string => rows.map((row) => JSON.stringify(row)).join(',\n');
    const text = `{"credentialSets":[\n${lines(setRows)}\n],"agents":[\n${lines(agentRows)}\n]}`;
    const envelope = await seal(text, passphrase);
    const details = { count: agentRows.length, credentialSets: setRows.length };
    await audit.record({ user: admin, action: 'profile.exported-with-secrets', details });
    return `${JSON.stringify(envelope, null, 2)}\n`;
  }
}

function toFields(agent: Agent, settings: readonly SettingName[]): Fields {
  const { tags, notes, sharing, teamName, credentialSetName, writePolicy, writableSubtrees } =
    agent;
  return {
    ...Object.fromEntries(settings.map((name) => [name, agent[name]])),
    tags,
    notes,
    sharing,
    team: teamName ?? undefined,
    credentialSet: credentialSetName ?? undefined,
    writePolicy,
    writableSubtrees,
  };
}

/** A setting that every profile has at its default gets no column. */
function toCsv(rows: Fields[]): string {
  const defaults = agentSettingsSchema.parse({ name: '-', address: '-' });
  const isTelling = (name: SettingName): boolean =>
    ALWAYS.includes(name) ||
    rows.some(({ [name]: value }) => value !== undefined && value !== defaults[name]) ||
    (/^(security|(auth|priv)Protocol)/.test(name) && rows.some((row) => name in row));
  const columns = [...SETTING_NAMES.filter(isTelling), ...DETAIL_NAMES];
  const cells = rows.map((row) => columns.map((name) => csvCell(cellOf(row[name]))));
  return BYTE_ORDER_MARK + stringify([columns, ...cells], CSV_OPTIONS);
}

function cellOf(value: unknown): string {
  if (!Array.isArray(value)) return String(value ?? '');
  // Without a comma, an import would part a lone tag at its semicolons.
  return value.join(', ') + (value.length === 1 && /[;|]/.test(String(value[0])) ? ',' : '');
}

/** Gives the second of one name within a scope a "(2)", and so on. */
function numbered<Item extends Ownership & { name: string }>(
  items: Item[],
  scopeOf: (item: Item) => string,
): Item[] {
  const keyOf = (item: Item, name: string): string => `${scopeOf(item)}\n${nameKey(name)}`;
  const reserved = new Set(items.map((item) => keyOf(item, item.name)));
  const used = new Set<string>();
  return items.map((item) => {
    let { name } = item;
    const clashes = (): boolean => (name === item.name ? used : reserved).has(keyOf(item, name));
    for (let number = 2; clashes(); number++) {
      name = `${item.name.slice(0, NUMBERED_NAME_LENGTH)} (${number})`;
    }
    used.add(keyOf(item, name));
    reserved.add(keyOf(item, name));
    return { ...item, name };
  });
}
