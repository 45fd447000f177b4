import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { Varbind } from '@/lib/value';
import { readSnmprec } from '@/test/recordings';
import { whole } from '../report';
import { generateDevice } from './generate';
import { pack, PackedVarbinds } from './packed';

export interface Device {
  name: string;
  /** Its packed varbinds, for the replay agent. */
  file: string;
  varbinds: PackedVarbinds;
}

export interface DeviceSources {
  /** Where packed devices are written. */
  scratch: string;
  /** A folder with `recordings/` in it. */
  corpus?: string;
  /** Paths, or the start of names in the corpus. They replace every choice by size. */
  chosen?: readonly string[];
}

/** Finds devices by size: recordings where some fit, and else generated ones. */
export class Devices {
  private readonly packed = new Map<string, Device>();
  private readonly lineCounts = new Map<string, number>();
  private readonly recordings: string[];
  private readonly chosen: string[];

  constructor(private readonly sources: DeviceSources) {
    const folder = sources.corpus ? join(sources.corpus, 'recordings') : undefined;
    this.recordings = (folder ? readdirSync(folder).sort() : [])
      .filter((name) => /\.snmprec(\.gz)?$/.test(name))
      .map((name) => join(folder!, name));
    this.chosen = (sources.chosen ?? []).map((name) => {
      if (existsSync(name)) return name;
      const path = this.recordings.find((each) => basename(each).startsWith(name));
      if (!path) throw new Error(`"${name}" is neither a file nor a recording in MIBDECK_CORPUS.`);
      return path;
    });
  }

  /** The device nearest to this many varbinds, within a fifth. */
  near(size: number): Device {
    const distance = (path: string): number => Math.abs(this.lines(path) - size);
    const path =
      this.chosen[0] ??
      this.recordings
        .filter((each) => distance(each) <= size / 5)
        .sort((a, b) => distance(a) - distance(b))[0];
    return path ? this.recorded(path) : this.generated(size);
  }

  /** Every device with a size in this range. */
  between(least: number, most: number): Device[] {
    const paths =
      this.chosen.length > 0
        ? this.chosen
        : this.recordings.filter((path) => this.lines(path) >= least && this.lines(path) <= most);
    if (paths.length > 0) return paths.map((path) => this.recorded(path));
    return [least, Math.round((least + most) / 2), most].map((size) => this.generated(size));
  }

  generated(size: number): Device {
    return this.device(`generated-${size}`, 'generated', () => generateDevice(size, size));
  }

  private recorded(path: string): Device {
    return this.device(path, basename(path).replace(/\.snmprec.*/, ''), () => readSnmprec(path));
  }

  /** Packs a device once for each key. */
  device(key: string, name: string, read: () => Varbind[]): Device {
    if (!this.packed.has(key)) {
      const bytes = pack(read());
      const file = join(this.sources.scratch, `device-${this.packed.size}.ber`);
      writeFileSync(file, bytes);
      this.packed.set(key, { name, file, varbinds: new PackedVarbinds(bytes) });
    }
    return this.packed.get(key)!;
  }

  private lines(path: string): number {
    if (!this.lineCounts.has(path)) {
      const bytes = path.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path);
      let count = 0;
      for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) count++;
      this.lineCounts.set(path, count);
    }
    return this.lineCounts.get(path)!;
  }
}

export function describeDevice({ name, varbinds }: Device): string {
  return `${name} (${whole(varbinds.count)})`;
}
