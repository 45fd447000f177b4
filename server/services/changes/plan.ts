import type { ChangeSet } from '@/lib/api/changes';
import type { ValueInput } from '@/lib/api/values';
import { MibdeckError, refuseFields } from '@/lib/errors';
import { formatOid, type Oid } from '@/lib/oid';
import type { Value } from '@/lib/value';
import type { Charset } from '@/lib/values/charsets';
import { parseValue } from '@/lib/values/parse';
import { textCodec } from '@/server/mib/display/charset';
import { objectOf } from '@/server/mib/display/describe';
import { resolveName } from '@/server/mib/names';
import { hasConvention, type Syntax } from '@/server/mib/syntax';
import type { Mib, MibNode } from '@/server/mib/tree';
import { checkSendable } from '@/server/snmp/message/write-value';
import { toSyntax } from '../library/definition';
import type { Edit } from './evidence';

/** How names and text are read and shown for one agent. */
export interface Dialect {
  mib: Mib;
  charset: Charset;
}

export interface Plan {
  edits: Edit[];
  lock: Oid | undefined;
}

const UNWRITABLE: readonly (string | undefined)[] = [
  'read-only',
  'not-accessible',
  'accessible-for-notify',
];

/** Gathers what is wrong with each field, so that a form hears of all of it at once. */
export class Faults {
  private readonly fields: Record<string, string> = {};

  at<Result>(path: string, read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof MibdeckError)) throw error;
      this.fields[path] ??= error.message;
      return undefined;
    }
  }

  raise(): void {
    refuseFields(this.fields);
  }
}

export function refuse(reason: string): never {
  throw new MibdeckError('bad-change', { reason });
}

/** A pattern is not taken for a name: a SET must not go to a best guess. */
export function resolveExact(mib: Mib, text: string): Oid {
  return resolveName(mib, text, { bestMatch: 'never' });
}

export function resolveInstance(mib: Mib, text: string): Oid {
  const oid = resolveExact(mib, text);
  const node = objectOf(mib, oid);
  return node?.kind === 'scalar' && node.oid.length === oid.length ? [...oid, 0] : oid;
}

export function readInput(
  { mib, charset }: Dialect,
  input: ValueInput,
  syntax: Syntax | undefined,
  checks: boolean,
): Value {
  const value = parseValue(input, syntax && toSyntax(syntax), {
    checks,
    resolveOid: (text) => resolveExact(mib, text),
    encodeText: textCodec(charset).encodeText,
  });
  checkSendable(value);
  return value;
}

export function checkWritable(node: MibNode | undefined): void {
  if (node?.syntax && UNWRITABLE.includes(node.access)) {
    refuse(`${node.name} is ${node.access} in its MIB. Turn the checks off to send it anyway.`);
  }
}

export function planLock(
  mib: Mib,
  text: string | undefined,
  edits: readonly Edit[],
  checks: boolean,
): Oid | undefined {
  if (text === undefined) return undefined;
  const lock = resolveInstance(mib, text);
  const node = objectOf(mib, lock);
  if (checks && node?.syntax && !hasConvention(node.syntax, 'TestAndIncr')) {
    refuse(`${node.name} is not a TestAndIncr object, so it cannot be a lock.`);
  }
  if (edits.some(({ oid }) => formatOid(oid) === formatOid(lock))) {
    refuse('The lock is also one of the changes. Leave one of them out.');
  }
  return lock;
}

export function planChanges(dialect: Dialect, { changes, checks, lock }: ChangeSet): Plan {
  const { mib } = dialect;
  const faults = new Faults();
  const seen = new Set<string>();
  const edits = changes.flatMap((change, at): Edit[] => {
    const target = faults.at(`changes.${at}.oid`, () => {
      const oid = resolveInstance(mib, change.oid);
      const node = objectOf(mib, oid);
      if (seen.has(formatOid(oid))) refuse('This instance is in the change set twice.');
      seen.add(formatOid(oid));
      if (checks) {
        checkWritable(node);
        checkInstance(node, oid);
      }
      return { oid, node };
    });
    if (!target) return [];
    const read = (): Value => readInput(dialect, change, target.node?.syntax, checks);
    const value = faults.at(`changes.${at}.input`, read);
    return value ? [{ ...target, value }] : [];
  });
  const plan = { edits, lock: faults.at('lock', () => planLock(mib, lock, edits, checks)) };
  faults.raise();
  return plan;
}

function checkInstance(node: MibNode | undefined, oid: Oid): void {
  if (node?.oid.length !== oid.length) return;
  if (node.kind === 'column') refuse(`${node.name} is a column. Add the index of a row.`);
  if (node.children.length > 0) refuse(`${node.name} holds no value. Choose an object below it.`);
}
