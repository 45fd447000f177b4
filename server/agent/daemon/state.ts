import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { MibdeckError } from '@/lib/errors';
import { MAX_ENGINE_COUNT } from '@/server/snmp/security/usm/remote-engine';
import { systemReason } from '@/server/snmp/transport/socket-error';

/** An integer, or octets in hex. */
export type Kept = number | string;

interface Entry {
  /** What the file said when the value was set. */
  configured: Kept;
  value: Kept;
}

export function stateFolder({ XDG_STATE_HOME = '' }: NodeJS.ProcessEnv): string {
  // The XDG specification has a relative path ignored.
  const root = isAbsolute(XDG_STATE_HOME) ? XDG_STATE_HOME : join(homedir(), '.local', 'state');
  return join(root, 'mibdeck', 'agent');
}

/** Counts this start, on disk before any message can carry the number. */
export function countBoot(folder: string, engineId: Uint8Array): number {
  const path = join(folder, `boots-${Buffer.from(engineId).toString('hex')}`);
  const before = read(path)?.trim() ?? '0';
  // To start again from 1 would let old messages be replayed.
  if (!/^\d+$/.test(before)) {
    refuse(path, 'is not a number. Write in it more than the last count of boots');
  }
  // RFC 3414 §2.2.2: the count stays at its greatest, once reached.
  const boots = Math.min(Number(before) + 1, MAX_ENGINE_COUNT);
  write(path, `${boots}\n`);
  return boots;
}

/** What managers have set. An edit of the same value in the configuration wins over it. */
export class KeptValues {
  private readonly path: string;
  private readonly stored: Map<string, Entry>;
  private readonly entries = new Map<string, Entry>();

  constructor(folder: string, configPath: string) {
    const hash = createHash('sha256').update(configPath).digest('hex');
    this.path = join(folder, `values-${hash.slice(0, 16)}.json`);
    this.stored = entriesIn(this.path);
  }

  /** The value to start with. */
  restore(key: string, configured: Kept): Kept {
    const entry = this.stored.get(key);
    const value = entry?.configured === configured ? entry.value : configured;
    this.entries.set(key, { configured, value });
    return value;
  }

  /** Once all are restored: a value that an edit overrode must not return if the edit is undone. */
  forgetOthers(): void {
    if (this.stored.size > 0) this.save();
  }

  /** If it throws, the old value stands. */
  keep(key: string, value: Kept): void {
    const entry = this.entries.get(key)!;
    const before = entry.value;
    if (value === before) return;
    entry.value = value;
    try {
      this.save();
    } catch (error) {
      entry.value = before;
      throw error;
    }
  }

  private save(): void {
    const changed = [...this.entries].filter(([, { configured, value }]) => configured !== value);
    write(this.path, `${JSON.stringify(Object.fromEntries(changed), null, 2)}\n`);
  }
}

function entriesIn(path: string): Map<string, Entry> {
  const text = read(path) ?? '{}';
  try {
    const entries = Object.entries(JSON.parse(text) as Record<string, Entry>);
    const isSound = ({ configured, value }: Entry): boolean =>
      typeof configured === 'number'
        ? Number.isInteger(value)
        : typeof value === 'string' && /^[\da-f]*$/.test(value);
    if (entries.every(([, entry]) => isSound(entry))) return new Map(entries);
  } catch {
    // Refused below, as what is JSON of another shape is.
  }
  return refuse(path, "is damaged. Delete it to start from the configuration's values");
}

function read(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    return refuse(path, `cannot be read: ${systemReason(error as Error)}`);
  }
}

function write(path: string, text: string): void {
  const draft = `${path}.${process.pid}.new`;
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileSync(draft, text, { mode: 0o600, flush: true });
    renameSync(draft, path);
  } catch (error) {
    refuse(path, `cannot be written: ${systemReason(error as Error)}`);
  }
}

function refuse(path: string, reason: string): never {
  throw new MibdeckError('agent-state', { path, reason });
}
