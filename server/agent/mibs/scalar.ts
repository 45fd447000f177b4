import type { ErrorStatus } from '@/lib/error-status';
import { compareOids, isWithin, type Oid } from '@/lib/oid';
import type { Value } from '@/lib/value';
import type { Objects } from '../objects';
import type { Writer } from '../context/transaction';
import { checkSyntax, integer, numberOf, type Syntax } from './syntax';

export interface Variable extends Objects {
  value: Value;
}

/** An object with the one instance `.0`. */
export function scalar(oid: Oid, read: () => Value): Objects {
  const instance = [...oid, 0];
  return {
    get(name) {
      if (compareOids(name, instance) === 0) return read();
      return { type: isWithin(name, oid) ? 'noSuchInstance' : 'noSuchObject' };
    },
    after(name) {
      let isAhead = compareOids(instance, name) > 0;
      return () => {
        if (!isAhead) return undefined;
        isAhead = false;
        return { oid: instance, value: read() };
      };
    },
  };
}

/** A writable scalar. `onChange` can save each value, an undone one too, or throw to fail the SET. */
export function variable(
  oid: Oid,
  initial: Value,
  syntax: Syntax,
  onChange?: (value: Value) => void,
): Variable {
  return writable(oid, initial, syntax, (value) => value, onChange);
}

/** RFC 2579's TestAndIncr: it takes only the value that it has, and then has the next. */
export function spinLock(oid: Oid, initial: number): Variable {
  const syntax: Syntax = { type: 'Integer', range: [0, 2 ** 31 - 1] };
  return writable(oid, integer(initial), syntax, (value, held) =>
    numberOf(value) === numberOf(held)
      ? integer((numberOf(held) + 1) % 2 ** 31)
      : 'inconsistentValue',
  );
}

function writable(
  oid: Oid,
  initial: Value,
  syntax: Syntax,
  successor: (value: Value, held: Value) => Value | ErrorStatus,
  onChange?: (value: Value) => void,
): Variable {
  function take(value: Value): undefined {
    onChange?.(value);
    self.value = value;
  }

  const writer: Writer = (writes) => {
    const before = self.value;
    let after = before;
    return {
      test() {
        for (const { oid: name, value, index } of writes) {
          const isInstance = compareOids(name, [...oid, 0]) === 0;
          const next =
            checkSyntax(syntax, value) ?? (isInstance ? successor(value, before) : 'noCreation');
          if (typeof next === 'string') return { status: next, index };
          after = next;
        }
        return undefined;
      },
      commit: () => take(after),
      undo: () => (self.value === before ? undefined : take(before)),
    };
  };
  const self: Variable = {
    ...scalar(oid, () => self.value),
    value: initial,
    writerOf: (name) => (isWithin(name, oid) ? writer : undefined),
  };
  return self;
}
