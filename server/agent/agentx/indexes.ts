import { createHash } from 'node:crypto';
import { LIMITS } from '@/lib/limits';
import { formatOid, type Oid } from '@/lib/oid';
import type { Value, ValueType, Varbind } from '@/lib/value';
import type { AgentxError, Outcome, WantedIndex } from './pdu';

interface IndexObject {
  /** Fixed by its first allocation. */
  type: ValueType;
  /** The highest number ever allocated. Any above it is new. */
  highest: number;
}

const MAX_NUMBER = 2 ** 31 - 1;

/** The index values that sessions hold, so that they can share a table (RFC 2741 §7.1.2). */
export class Indexes {
  private readonly objects = new Map<string, IndexObject>();
  /** From an object and value to the ID of the session that holds it. */
  private readonly holders = new Map<string, number>();

  /** `isBuiltIn` says whether the agent itself serves an instance, as it does of ifIndex. */
  constructor(private readonly isBuiltIn: (instance: Oid) => boolean) {}

  /** Allocates all of them, or none. */
  allocate(sessionId: number, wanted: WantedIndex, asked: Varbind[]): Outcome {
    const objects = new Map<string, IndexObject>();
    const keys = new Set<string>();
    const varbinds: Varbind[] = [];
    const isFree = (oid: Oid, value: Value): boolean => {
      const key = keyOf({ oid, value });
      return !this.holders.has(key) && !keys.has(key);
    };
    // Where the search for each object goes on, so that a long request is not searched afresh.
    const reached = new Map<string, number>();

    for (const [at, { oid, value: given }] of asked.entries()) {
      const refuse = (error: AgentxError): Outcome => ({ error, index: at + 1, varbinds: asked });
      const name = formatOid(oid);
      const known = objects.get(name) ?? this.objects.get(name);
      const { type, highest } = known ?? { type: given.type, highest: 0 };
      if (given.type !== type || !('value' in given)) return refuse('indexWrongType');
      const held = Math.max(this.holders.size, known ? 0 : this.objects.size) + keys.size;
      if (held >= LIMITS.agentxIndexes) return refuse('indexNoneAvailable');

      let value: Value | undefined = given;
      if (wanted !== 'given') {
        let number = wanted === 'new' ? highest : (reached.get(name) ?? 0);
        do value = numbered(type, ++number);
        while (value && (!isFree(oid, value) || this.isBuiltIn([...oid, number])));
        reached.set(name, number);
      }
      if (!value) return refuse('indexNoneAvailable');
      if (!isFree(oid, value)) return refuse('indexAlreadyAllocated');
      objects.set(name, { type, highest: Math.max(highest, numberIn(value)) });
      keys.add(keyOf({ oid, value }));
      varbinds.push({ oid, value });
    }

    for (const [name, object] of objects) this.objects.set(name, object);
    for (const key of keys) this.holders.set(key, sessionId);
    return { varbinds };
  }

  /** Releases all of them, or none. */
  deallocate(sessionId: number, varbinds: Varbind[]): Outcome {
    const keys = varbinds.map(keyOf);
    const at = keys.findIndex((key) => this.holders.get(key) !== sessionId);
    if (at >= 0) return { error: 'indexNotAllocated', index: at + 1, varbinds };
    for (const key of keys) this.holders.delete(key);
    return { varbinds };
  }

  release(sessionId: number): void {
    for (const [key, holder] of this.holders) if (holder === sessionId) this.holders.delete(key);
  }
}

function keyOf({ oid, value }: Varbind): string {
  const contents = 'value' in value ? value.value : '';
  // A string may be long, and only its identity matters.
  const text =
    contents instanceof Uint8Array ? createHash('sha256').update(contents).digest('hex') : contents;
  return `${formatOid(oid)} ${value.type} ${text}`;
}

/** The values that the master makes up are numbers, or strings of their digits. */
function numbered(type: ValueType, number: number): Value | undefined {
  if (number > MAX_NUMBER) return undefined;
  if (type === 'Integer' || type === 'Gauge32') return { type, value: number };
  return type === 'OctetString' ? { type, value: Buffer.from(String(number)) } : undefined;
}

function numberIn(value: Value): number {
  if (value.type === 'Integer' || value.type === 'Gauge32') return Number(value.value);
  const digits = value.type === 'OctetString' ? Buffer.from(value.value).toString('latin1') : '';
  return /^[1-9]\d{0,9}$/.test(digits) ? Number(digits) : 0;
}
