import type { Kysely } from 'kysely';
import type { AccountTables } from './accounts/tables';
import type { AgentTables } from './agents/tables';
import type { AuditRecord } from './audit/tables';
import type { FleetTables } from './fleet/tables';
import type { ForwardTables } from './forwarding/tables';
import type { LibraryTables } from './library/tables';
import type { RunTables } from './runs/tables';
import type { SnapshotTables } from './snapshots/tables';
import type { SweepTables } from './sweeps/tables';
import type { TrapTables } from './traps/tables';
import type { WatchTables } from './watches/tables';

export interface TableViewRecord {
  id: string;
  /** The table's. */
  oid: string;
  name: string;
  /** The name as `nameKey` folds it. */
  nameKey: string;
  /** JSON. */
  settings: string;
  savedBy: string;
  savedAt: string;
}

export interface Tables
  extends
    AccountTables,
    AgentTables,
    FleetTables,
    ForwardTables,
    LibraryTables,
    RunTables,
    SnapshotTables,
    SweepTables,
    TrapTables,
    WatchTables {
  audit: AuditRecord;
  replica: { id: string; seenAt: number };
  restoration: { id: string };
  tableView: TableViewRecord;
  /** The value is JSON. */
  setting: { name: string; value: string };
}

export type Database = Kysely<Tables>;
