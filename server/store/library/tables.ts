/** The content of a MIB file, and its parse as JSON. Both are deflated. */
export interface MibTextRecord {
  digest: string;
  text: Uint8Array;
  parse: Uint8Array;
  parserVersion: string;
}

export interface MibModuleRecord {
  name: string;
  origin: 'uploaded' | 'fetched';
  file: string;
  digest: string;
}

/** A file in a mounted folder, which is not parsed again while its stamp holds. */
export interface MibFolderFileRecord {
  path: string;
  stamp: string;
  digest: string;
}

export interface LibraryTables {
  mibText: MibTextRecord;
  mibModule: MibModuleRecord;
  mibFolderFile: MibFolderFileRecord & { seenAt: string | null };
  mibDisabled: { name: string };
  mibSource: { position: number; location: string };
  /** `job` is JSON. */
  libraryJob: { id: string; replicaId: string; job: string; savedAt: string };
}
