import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { forkScript } from '../script';

const QUIET_MS = 1000;
/** Linux counts processor time in hundredths of a second. */
const TICK_MS = 10;

export interface Load {
  rate: number;
  seconds: number;
}

/** Sends from a process of its own, and gives the rate that it kept. Numbers start at `first`. */
export async function sendTraps(port: number, { rate, seconds }: Load, first = 0): Promise<number> {
  const args = [port, rate, seconds, first].map(String);
  const sender = forkScript(new URL('sender.ts', import.meta.url), args);
  const ms = await sender.nextMessage<number>().finally(sender.close);
  return Math.round((rate * seconds * 1000) / ms);
}

/** Waits until a count has stopped growing. */
export async function settled(count: () => number | Promise<number>): Promise<number> {
  for (let before = -1; ; await setTimeout(QUIET_MS)) {
    const now = await count();
    if (now === before) return now;
    before = now;
  }
}

export function processorMs(pid: number): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1]!.split(' ');
  return (Number(fields[11]) + Number(fields[12])) * TICK_MS;
}
