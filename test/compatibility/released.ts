import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import type { Client } from '../client';
import type { Handles } from './sample-data';

const FOLDER = fileURLToPath(new URL('databases', import.meta.url));

/** What goes with a version's database. Its secrets guard nothing but the sample data. */
export interface Release extends Omit<Handles, 'paths'> {
  secretKey: string;
  madeAt: string;
  /** What that version answered, by path. */
  answers: Record<string, unknown>;
}

export const releasedVersions = (): string[] => readdirSync(FOLDER);

export function saveRelease(version: string, dataDir: string, release: Release): string {
  const folder = join(FOLDER, version);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'mibdeck.db.gz'), gzipSync(readFileSync(join(dataDir, 'mibdeck.db'))));
  writeFileSync(join(folder, 'release.json'), `${JSON.stringify(release, null, 2)}\n`);
  return folder;
}

export function unpackRelease(version: string, dataDir: string): Release {
  const read = (name: string) => readFileSync(join(FOLDER, version, name));
  writeFileSync(join(dataDir, 'mibdeck.db'), gunzipSync(read('mibdeck.db.gz')), { mode: 0o600 });
  return JSON.parse(String(read('release.json')));
}

export async function answersTo(client: Client, paths: string[]): Promise<Release['answers']> {
  const answers: Release['answers'] = {};
  for (const path of paths) {
    const { status, body, text } = await client.get(path);
    expect(status, path).toBe(200);
    answers[path] = body ? JSON.parse(text, withoutWording) : text;
  }
  return answers;
}

/** These come from the MIBs and the code, not from the database, and may be reworded. */
function withoutWording(key: string, value: unknown): unknown {
  return ['description', 'message', 'hint'].includes(key) ? undefined : value;
}
