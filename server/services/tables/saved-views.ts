import { randomBytes } from 'node:crypto';
import type { User } from '@/lib/api/account';
import { tableSettingsSchema, type TableView, type TableViewInput } from '@/lib/api/tables';
import { fieldFault, MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { formatOid } from '@/lib/oid';
import { resolveName } from '@/server/mib/names';
import { nameKey } from '@/server/store/text';
import type { TableViewStore } from '@/server/store/table-views';
import type { TableViewRecord } from '@/server/store/tables';
import type { Library } from '../library/library';
import { findTable } from './layout';

/** The team's saved views. Anyone may change or delete any of them. */
export class SavedViews {
  constructor(
    private readonly store: TableViewStore,
    private readonly library: Library,
  ) {}

  async list(table?: string): Promise<TableView[]> {
    return (await this.store.list(table && this.tableOid(table))).map(toView);
  }

  async create(user: User, input: TableViewInput): Promise<TableView> {
    const record = this.toRecord(randomBytes(12).toString('hex'), user, input);
    const limit = LIMITS.tableViews;
    if ((await this.store.count()) >= limit) {
      throw new MibdeckError('too-many-table-views', { limit });
    }
    if ((await this.store.insert(record)) === 'name-taken') throw nameTaken();
    return toView(record);
  }

  async update(user: User, id: string, input: TableViewInput): Promise<TableView> {
    const record = this.toRecord(id, user, input);
    const outcome = await this.store.update(record);
    if (outcome === 'missing') throw new MibdeckError('unknown-table-view');
    if (outcome === 'name-taken') throw nameTaken();
    return toView(record);
  }

  async delete(id: string): Promise<void> {
    if (!(await this.store.delete(id))) throw new MibdeckError('unknown-table-view');
  }

  private toRecord(id: string, user: User, input: TableViewInput): TableViewRecord {
    return {
      id,
      oid: this.tableOid(input.oid),
      name: input.name,
      nameKey: nameKey(input.name),
      settings: JSON.stringify(input.settings),
      savedBy: user.username,
      savedAt: new Date().toISOString(),
    };
  }

  private tableOid(text: string): string {
    const { mib } = this.library;
    const oid = resolveName(mib, text);
    return findTable(mib, oid)?.dotted ?? formatOid(oid);
  }
}

function toView({ id, oid, name, settings, savedBy, savedAt }: TableViewRecord): TableView {
  const parsed = tableSettingsSchema.parse(JSON.parse(settings));
  return { id, oid, name, settings: parsed, savedBy, savedAt };
}

function nameTaken(): MibdeckError {
  return fieldFault('name', 'Another view of this table has this name.');
}
