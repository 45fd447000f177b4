import { readdirSync, readFileSync } from 'node:fs';
import { networkInterfaces } from 'node:os';

/** What the system tells of an interface. What it does not give is left out. */
export interface HostInterface {
  index: number;
  name: string;
  /** A file of the interface's folder in sysfs, or the nearest that another system tells. */
  fact(file: string): string | undefined;
}

export const SYSFS = '/sys/class/net';

/** Linux tells of all interfaces. Other systems tell of those that are up and have an address. */
export function hostInterfaces(folder: string): HostInterface[] {
  const found = attempt(() => readdirSync(folder)) ?? [];
  const listed = found.flatMap((name) => {
    // Read on demand, since a host of containers has hundreds, each with dozens of files.
    const fact = (file: string): string | undefined =>
      attempt(() => readFileSync(`${folder}/${name}/${file}`, 'utf8').trim());
    const index = Number(fact('ifindex'));
    return index > 0 ? [{ index, name, fact }] : [];
  });
  if (listed.length > 0) return listed;
  return Object.entries(attempt(networkInterfaces) ?? {}).map(([name, addresses], at) => {
    const { internal, mac } = addresses?.[0] ?? {};
    const facts: Record<string, string | undefined> = {
      type: internal ? '772' : '1',
      flags: '0x1',
      operstate: 'up',
      address: mac,
    };
    return { index: at + 1, name, fact: (file) => facts[file] };
  });
}

/** An interface may go away at any time, and a driver refuses what it does not know. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
