import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync, writeSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Comparison } from '@/lib/api/compare';
import type { Snapshot } from '@/lib/api/snapshots';
import type { Value, Varbind } from '@/lib/value';
import { formatSnmprecLine } from '@/server/netsnmp/saved-walk/snmprec-line';
import { Lifetime } from '@/server/services/lifetime';
import { MIBDECK_BIN } from '@/test/commands';
import type { Case, Context } from '../case';
import { peakMegabytes, startServer, type Caller } from '../console/server';
import { describeDevice, type Device } from '../devices/devices';
import { atMost, duration, figure, type Row, under, whole } from '../report';
import type { Command } from '../timed';

const BATCH = 10_000;
const SAMPLE_MS = 20;

/** A device's recording, and a later one in which every number is another. */
interface Pair {
  device: Device;
  files: [string, string];
  changed: number;
}

interface Measure {
  ms: number;
  megabytes: number;
}

export const COMPARE_CASE: Case = { name: 'compare/snapshots', run };

async function run(context: Context): Promise<Row[]> {
  const small = writePair(context.devices.near(170_000), context.scratch);
  const large = writePair(context.devices.near(1_470_000), context.scratch);
  const row = (where: string, [few, many]: Measure[], peer: Measure): Row => ({
    title: `${where}, two of ${describeDevice(large.device)}, ${whole(large.changed)} changed`,
    measured: `${duration(many!.ms)}, beside ${duration(few!.ms)} for ${describeDevice(small.device)}; diff(1) ${duration(peer.ms)} and ${Math.round(peer.megabytes)} MB`,
    checks: [
      atMost(perVarbind(many!, large) / perVarbind(few!, small), 1.3, '× the time per varbind'),
      under(many!.megabytes, 500, ' MB at most'),
      figure(many!.ms / peer.ms, '× the time of diff(1) on the same lines'),
    ],
  });

  // The server comes first, since starting it builds the command.
  const served = await inServer(context, [small, large]);
  const printed: Measure[] = [];
  for (const pair of [small, large]) {
    printed.push(
      await timeDiff([process.execPath, MIBDECK_BIN, 'diff', '-On'], pair, '+', context),
    );
  }
  const peer = await timeDiff(['diff', '-a'], large, '>', context);
  return [row('Compared in the server', served, peer), row('`mibdeck diff`', printed, peer)];
}

const perVarbind = ({ ms }: Measure, { device }: Pair): number => ms / device.varbinds.count;

function writePair(device: Device, scratch: string): Pair {
  const { varbinds } = device;
  const files: Pair['files'] = [
    join(scratch, `${varbinds.count}-a`),
    join(scratch, `${varbinds.count}-b`),
  ];
  const [before, after] = [openSync(files[0], 'w'), openSync(files[1], 'w')];
  const lines = (batch: Varbind[]): Buffer =>
    Buffer.from(batch.map((each) => `${formatSnmprecLine(each)}\n`).join(''), 'latin1');
  let changed = 0;
  for (let first = 0; first < varbinds.count; first += BATCH) {
    const batch = varbinds.decode(first, Math.min(first + BATCH, varbinds.count));
    writeSync(before, lines(batch));
    const later = batch.map(({ oid, value }) => ({ oid, value: anotherNumber(value) ?? value }));
    changed += later.filter(({ value }, at) => value !== batch[at]!.value).length;
    writeSync(after, lines(later));
  }
  [before, after].forEach((file) => closeSync(file));
  return { device, files, changed };
}

function anotherNumber(value: Value): Value | undefined {
  switch (value.type) {
    case 'Counter64':
      return { ...value, value: value.value ^ 1n };
    case 'Integer':
    case 'Counter32':
    case 'Gauge32':
      return { type: value.type, value: (Math.abs(Number(value.value)) + 1) % 2 ** 31 };
    default:
      return undefined;
  }
}

/** The peak is the process's own, so the uploads count towards it. */
function inServer(context: Context, pairs: Pair[]): Promise<Measure[]> {
  return Lifetime.during(async (lifetime) => {
    const { users, pid } = await startServer(lifetime, context);
    const [user] = users;
    const measures: Measure[] = [];
    // The first is not counted: a cold start would slow the small pair most, and flatter the ratio.
    for (const { files, changed } of [pairs[0]!, ...pairs]) {
      const [before, after] = [await upload(user, files[0]), await upload(user, files[1])];
      const path = `/comparisons?beforeId=${before}&afterId=${after}&counters=shown`;
      const start = performance.now();
      let comparison: Comparison;
      do comparison = await user.call<Comparison>(path);
      while (comparison.state !== 'complete');
      measures.push({ ms: performance.now() - start, megabytes: peakMegabytes(pid) });
      requireCount('The server', comparison.total, changed);
    }
    return measures.slice(1);
  });
}

async function upload(user: Caller, file: string): Promise<string> {
  const path = `/snapshots/upload?name=${basename(file)}`;
  return (await user.call<Snapshot>(path, new Blob([readFileSync(file)]))).id;
}

/** `mark` starts each line that has a new value. */
async function timeDiff(
  [program, ...words]: Command,
  { files, changed }: Pair,
  mark: string,
  { scratch }: Context,
): Promise<Measure> {
  const path = join(scratch, 'differences');
  const output = openSync(path, 'w');
  const start = performance.now();
  const env = { ...process.env, HOME: scratch, SNMPCONFPATH: scratch };
  const child = spawn(program, [...words, ...files], { env, stdio: ['ignore', output, 2] });
  let megabytes = 0;
  // A process that has ended has no figure, and `||` keeps the last.
  const sampler = setInterval(
    () => (megabytes = peakMegabytes(child.pid!) || megabytes),
    SAMPLE_MS,
  );
  await once(child, 'exit').finally(() => clearInterval(sampler));
  const ms = performance.now() - start;
  closeSync(output);
  const found = readFileSync(path, 'latin1').split(`\n${mark} `).length - 1;
  requireCount(program, found, changed);
  return { ms, megabytes };
}

function requireCount(who: string, found: number, changed: number): void {
  if (found !== changed) throw new Error(`${who} found ${found} of ${changed} differences.`);
}
