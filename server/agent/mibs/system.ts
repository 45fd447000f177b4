import type { Oid } from '@/lib/oid';
import type { Value } from '@/lib/value';
import { mergedObjects, type Objects } from '../objects';
import { scalar, variable } from './scalar';
import { DISPLAY_STRING, integer, objectId, text, ticks } from './syntax';
import { table } from './table';

export const SYSTEM = [1, 3, 6, 1, 2, 1, 1];

/** sysServices of a host: the end-to-end and application layers. */
export const HOST_SERVICES = 72;

const WRITABLE = { contact: 4, name: 5, location: 6 } as const;
export type SystemField = keyof typeof WRITABLE;

export interface SystemOptions extends Record<SystemField, string | Uint8Array> {
  description: string;
  objectId: Oid;
  services: number;
  onChange?(field: SystemField, value: Value): void;
}

export interface SystemGroup extends Objects {
  /** sysUpTime, in hundredths of a second. */
  uptime(): number;
  /** Adds a row to sysORTable, and gives what removes it. */
  addCapability(oid: Oid, description: string): () => void;
}

interface Capability {
  index: number;
  oid: Oid;
  description: string;
  since: number;
}

/** The system group of RFC 3418. */
export function systemGroup(options: SystemOptions): SystemGroup {
  const startedAt = performance.now();
  const uptime = (): number => ((performance.now() - startedAt) / 10) >>> 0;
  const capabilities = new Set<Capability>();
  let lastIndex = 0;
  let lastChange = 0;

  const fields = (Object.keys(WRITABLE) as SystemField[]).map((field) =>
    variable([...SYSTEM, WRITABLE[field]], text(options[field]), DISPLAY_STRING, (changed) =>
      options.onChange?.(field, changed),
    ),
  );

  return {
    ...mergedObjects(
      scalar([...SYSTEM, 1], () => text(options.description)),
      scalar([...SYSTEM, 2], () => objectId(options.objectId)),
      scalar([...SYSTEM, 3], () => ticks(uptime())),
      ...fields,
      scalar([...SYSTEM, 7], () => integer(options.services)),
      scalar([...SYSTEM, 8], () => ticks(lastChange)),
      table<Capability>({
        entry: [...SYSTEM, 9, 1],
        rows: () => capabilities,
        index: ({ index }) => [index],
        columns: {
          2: { read: ({ oid }) => objectId(oid) },
          3: { read: ({ description }) => text(description) },
          4: { read: ({ since }) => ticks(since) },
        },
      }),
    ),
    uptime,
    addCapability(oid, description) {
      lastChange = uptime();
      const capability = { index: ++lastIndex, oid, description, since: lastChange };
      capabilities.add(capability);
      return () => {
        if (capabilities.delete(capability)) lastChange = uptime();
      };
    },
  };
}
