import { batches } from '@/lib/batches';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { formatOid, type Oid, uniqueOids } from '@/lib/oid';
import { isException, type Value } from '@/lib/value';
import type { Mib } from '@/server/mib/tree';
import { SYS_UP_TIME } from '@/server/snmp/notify/notification';
import type { Session } from '@/server/snmp/session/session';
import { walkSubtree } from '@/server/snmp/walk/subtree';
import { readEach, silenceIn, wasRead } from '../changes/read';
import { discontinuityOf, type Subject } from './plan';

/** So many fit in one Ethernet frame, and in what small devices will answer. */
const OIDS_PER_GET = 24;

interface Heard {
  value: Value;
  at: number;
}

export interface Instance extends Heard {
  subject: Subject;
  oid: Oid;
  /** The row's discontinuity time. */
  epoch?: number;
}

/** The way to the device, for one poll. */
export interface Line {
  session: Session;
  signal: AbortSignal;
  now(): number;
}

/** Gives those that the device has, by OID. One that it refuses does not hide the others. */
export async function getPresent(line: Line, oids: readonly Oid[]): Promise<Map<string, Heard>> {
  const present = new Map<string, Heard>();
  for (const asked of batches(oids, OIDS_PER_GET)) {
    const readings = await readEach(line.session, asked, line.signal);
    const failure = silenceIn(readings) ?? (readings.some(wasRead) ? undefined : readings[0]);
    if (failure instanceof MibdeckError) throw failure;
    const at = line.now();
    for (const [place, value] of readings.entries()) {
      if (wasRead(value) && !isException(value)) {
        present.set(formatOid(asked[place]!), { value, at });
      }
    }
  }
  return present;
}

/** The instances of a watch, in order, and at most one more than the limit from each column. */
export async function readInstances(
  line: Line,
  mib: Mib,
  subjects: readonly Subject[],
): Promise<{ instances: Instance[]; uptime: { at: number; uptime?: number } }> {
  const found = new Map<string, Instance>();
  for (const subject of subjects) {
    if (subject.kind === 'instance' || found.size > LIMITS.watchSeries) continue;
    for (const each of await readBelow(line, subject)) found.set(formatOid(each.oid), each);
  }
  const singles = subjects.filter(({ kind }) => kind === 'instance');
  const epochOf = ({ subject: { object }, oid }: Pick<Instance, 'subject' | 'oid'>): Oid[] => {
    // A v1 device would refuse the whole request, and is unlikely to have the column.
    const column = line.session.target.credentials.version !== '1' && discontinuityOf(mib, object);
    return column && object ? [[...column, ...oid.slice(object.oid.length)]] : [];
  };
  const all = [...found.values(), ...singles.map((subject) => ({ subject, oid: subject.oid }))];
  // What tells of a reset is read after the counters, so that none can slip in between unseen.
  const asked = [...singles.map(({ oid }) => oid), ...all.flatMap(epochOf), SYS_UP_TIME];
  const got = await getPresent(line, uniqueOids(asked));

  for (const subject of singles) {
    const heard = got.get(formatOid(subject.oid));
    if (heard) found.set(formatOid(subject.oid), { subject, oid: subject.oid, ...heard });
  }
  for (const instance of found.values()) {
    const [oid] = epochOf(instance);
    instance.epoch = oid && ticksOf(got.get(formatOid(oid)));
  }
  const clock = got.get(formatOid(SYS_UP_TIME));
  return {
    instances: subjects.flatMap((one) =>
      [...found.values()].filter(({ subject }) => subject === one),
    ),
    uptime: { at: clock?.at ?? line.now(), uptime: ticksOf(clock) },
  };
}

async function readBelow(line: Line, subject: Subject): Promise<Instance[]> {
  const { oid: root, kind } = subject;
  const [itself] = kind === 'either' ? (await getPresent(line, [root])).values() : [];
  if (itself) return [{ subject, oid: root, ...itself }];
  const instances: Instance[] = [];
  for await (const batch of walkSubtree(line.session, root, { signal: line.signal })) {
    const at = line.now();
    for (const { oid, value } of batch) {
      if (instances.push({ subject, oid, value, at }) > LIMITS.watchSeries) return instances;
    }
  }
  return instances;
}

const ticksOf = (heard: Heard | undefined): number | undefined =>
  heard?.value.type === 'TimeTicks' ? Number(heard.value.value) : undefined;
