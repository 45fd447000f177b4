import { readFileSync } from 'node:fs';
import { networkInterfaces } from 'node:os';

/** What the system tells of an interface. A figure that it does not give is left out. */
export interface HostInterface {
  index: number;
  name: string;
  isLoopback: boolean;
  mac: Buffer;
  mtu?: bigint;
  megabits?: bigint;
  counter(name: string): bigint | undefined;
}

/** The interfaces that are up and have an address. Linux adds their figures through sysfs. */
export function hostInterfaces(): HostInterface[] {
  const found = Object.entries(networkInterfaces()).map(([name, addresses = []]) => ({
    name,
    address: addresses[0],
    index: Number(readFigure(name, 'ifindex') ?? 0),
  }));
  let lastIndex = Math.max(0, ...found.map(({ index }) => index));
  return found.map(({ name, address, index }) => ({
    index: index || ++lastIndex,
    name,
    isLoopback: address?.internal ?? false,
    mac: Buffer.from(address?.internal ? '' : (address?.mac ?? '').replaceAll(':', ''), 'hex'),
    mtu: readFigure(name, 'mtu'),
    megabits: readFigure(name, 'speed'),
    counter: (counter) => readFigure(name, `statistics/${counter}`),
  }));
}

function readFigure(name: string, file: string): bigint | undefined {
  try {
    const figure = BigInt(readFileSync(`/sys/class/net/${name}/${file}`, 'ascii'));
    return figure >= 0n ? figure : undefined;
  } catch {
    return undefined;
  }
}
