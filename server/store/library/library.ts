import { batches } from '@/lib/batches';
import { DAY_MS } from '@/lib/time';
import type { Cluster } from '../database/cluster';
import type { Database } from '../tables';
import type { MibFolderFileRecord, MibModuleRecord, MibTextRecord } from './tables';

const TEXTS_PER_READ = 64;
const ROWS_PER_INSERT = 500;

/** How long a folder's file is remembered for a replica that may still have it. */
const FOLDER_FILE_MS = 30 * DAY_MS;

export interface LibraryRecords {
  modules: MibModuleRecord[];
  folderFiles: MibFolderFileRecord[];
  disabled: string[];
}

export class LibraryStore {
  constructor(
    private readonly db: Database,
    private readonly cluster: Cluster,
  ) {}

  async read(): Promise<LibraryRecords> {
    const disabled = await this.db.selectFrom('mibDisabled').select('name').execute();
    return {
      modules: await this.db.selectFrom('mibModule').selectAll().execute(),
      folderFiles: await this.db
        .selectFrom('mibFolderFile')
        .select(['path', 'stamp', 'digest'])
        .execute(),
      disabled: disabled.map(({ name }) => name),
    };
  }

  async *texts(digests: readonly string[]): AsyncGenerator<MibTextRecord> {
    for (const some of batches([...new Set(digests)], TEXTS_PER_READ)) {
      yield* await this.db.selectFrom('mibText').selectAll().where('digest', 'in', some).execute();
    }
  }

  /** Writes all the records, or none. A text goes once no record refers to it. */
  async write(records: LibraryRecords, newTexts: readonly MibTextRecord[]): Promise<void> {
    await this.db.transaction().execute(async (db) => {
      for (const text of newTexts) {
        const { parse, parserVersion } = text;
        await db
          .insertInto('mibText')
          .values(text)
          .onConflict((conflict) => conflict.column('digest').doUpdateSet({ parse, parserVersion }))
          .execute();
      }
      for (const table of ['mibModule', 'mibDisabled'] as const) {
        await db.deleteFrom(table).execute();
      }
      for (const rows of batches(records.modules, ROWS_PER_INSERT)) {
        await db.insertInto('mibModule').values(rows).execute();
      }
      await this.writeFolderFiles(db, records.folderFiles);
      const disabled = records.disabled.map((name) => ({ name }));
      for (const rows of batches(disabled, ROWS_PER_INSERT)) {
        await db.insertInto('mibDisabled').values(rows).execute();
      }
      await db
        .deleteFrom('mibText')
        .where('digest', 'not in', db.selectFrom('mibModule').select('digest'))
        .where('digest', 'not in', db.selectFrom('mibFolderFile').select('digest'))
        .execute();
    });
  }

  async sources(): Promise<string[]> {
    const rows = await this.db.selectFrom('mibSource').selectAll().orderBy('position').execute();
    return rows.map(({ location }) => location);
  }

  async setSources(locations: readonly string[]): Promise<void> {
    await this.db.transaction().execute(async (db) => {
      await db.deleteFrom('mibSource').execute();
      for (const [position, location] of locations.entries()) {
        await db.insertInto('mibSource').values({ position, location }).execute();
      }
    });
  }

  /** These only save parsing. Other replicas' rows stay until nobody has renewed them for long. */
  private async writeFolderFiles(db: Database, files: MibFolderFileRecord[]): Promise<void> {
    const seenAt = new Date().toISOString();
    const forgotten = new Date(Date.now() - FOLDER_FILE_MS).toISOString();
    const all = db.deleteFrom('mibFolderFile');
    const old = all.where((row) =>
      row.or([row('seenAt', 'is', null), row('seenAt', '<', forgotten)]),
    );
    await (this.cluster.isShared ? old : all).execute();

    const texts = await db.selectFrom('mibText').select('digest').execute();
    const stored = new Set(texts.map(({ digest }) => digest));
    const withText = files.filter(({ digest }) => stored.has(digest));
    for (const rows of batches(withText, ROWS_PER_INSERT)) {
      await db
        .insertInto('mibFolderFile')
        .values(rows.map((row) => ({ ...row, seenAt })))
        .onConflict((conflict) =>
          conflict
            .columns(['path', 'stamp'])
            .doUpdateSet((row) => ({ seenAt, digest: row.ref('excluded.digest') })),
        )
        .execute();
    }
  }
}
