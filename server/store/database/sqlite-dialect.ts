import type Sqlite from 'better-sqlite3';
import {
  type DatabaseConnection,
  type Dialect,
  SqliteAdapter,
  SqliteDriver,
  SqliteIntrospector,
  SqliteQueryCompiler,
} from 'kysely';
import { MibdeckError } from '@/lib/errors';

/** The last is the log's index failing to grow. */
const NO_ROOM = ['ENOSPC', 'SQLITE_FULL', 'SQLITE_IOERR_SHMSIZE'];

/** SQLite can roll back a schema change, though Kysely assumes not. Migrations rely on it. */
class Adapter extends SqliteAdapter {
  override get supportsTransactionalDdl(): boolean {
    return true;
  }
}

/** Puts a full disk into words. */
class Driver extends SqliteDriver {
  private connection: DatabaseConnection | undefined;

  constructor(private readonly database: Sqlite.Database) {
    super({ database });
  }

  override async acquireConnection(): Promise<DatabaseConnection> {
    const inner = await super.acquireConnection();
    return (this.connection ??= {
      executeQuery: (query) => inner.executeQuery<never>(query).catch(rethrow),
      streamQuery: (query, chunkSize) => inner.streamQuery(query, chunkSize),
    });
  }

  /** On a full disk SQLite rolls back by itself, and a second try would hide the cause. */
  override async rollbackTransaction(connection: DatabaseConnection): Promise<void> {
    if (this.database.inTransaction) await super.rollbackTransaction(connection);
  }
}

export function isDiskFull(error: unknown): boolean {
  return NO_ROOM.includes((error as NodeJS.ErrnoException).code ?? '');
}

function rethrow(error: unknown): never {
  throw isDiskFull(error) ? new MibdeckError('disk-full') : error;
}

export function createDialect(database: Sqlite.Database): Dialect {
  return {
    createAdapter: () => new Adapter(),
    createDriver: () => new Driver(database),
    createIntrospector: (db) => new SqliteIntrospector(db),
    createQueryCompiler: () => new SqliteQueryCompiler(),
  };
}
