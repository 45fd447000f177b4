import type { Database, MibFolderFileRecord, MibModuleRecord, MibTextRecord } from './tables';

const TEXTS_PER_READ = 64;

export interface LibraryRecords {
  modules: MibModuleRecord[];
  folderFiles: MibFolderFileRecord[];
  disabled: string[];
}

export class LibraryStore {
  constructor(private readonly db: Database) {}

  async read(): Promise<LibraryRecords> {
    const disabled = await this.db.selectFrom('mibDisabled').select('name').execute();
    return {
      modules: await this.db.selectFrom('mibModule').selectAll().execute(),
      folderFiles: await this.db.selectFrom('mibFolderFile').selectAll().execute(),
      disabled: disabled.map(({ name }) => name),
    };
  }

  async *texts(): AsyncGenerator<MibTextRecord> {
    for (let after: string | undefined = ''; after !== undefined;) {
      const texts: MibTextRecord[] = await this.db
        .selectFrom('mibText')
        .selectAll()
        .where('digest', '>', after)
        .orderBy('digest')
        .limit(TEXTS_PER_READ)
        .execute();
      yield* texts;
      after = texts.at(-1)?.digest;
    }
  }

  /** Replaces all the records, or none. A text goes once no record refers to it. */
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
      for (const table of ['mibModule', 'mibFolderFile', 'mibDisabled'] as const) {
        await db.deleteFrom(table).execute();
      }
      for (const rows of batches(records.modules)) {
        await db.insertInto('mibModule').values(rows).execute();
      }
      for (const rows of batches(records.folderFiles)) {
        await db.insertInto('mibFolderFile').values(rows).execute();
      }
      for (const rows of batches(records.disabled.map((name) => ({ name })))) {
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
}

/** A statement takes only so many parameters. */
function* batches<Row>(rows: readonly Row[]): Generator<Row[]> {
  for (let start = 0; start < rows.length; start += 500) yield rows.slice(start, start + 500);
}
