import { LIMITS } from '@/lib/limits';
import type { QuirkCode } from '@/lib/quirks';
import { decodeInteger } from '../ber/contents';
import { CONSTRUCTED, TAG, tagText } from '../ber/tags';
import { readExtent } from './extent';
import type { Dissection, Extent, Field } from './field';

/** The label of an element that has no meaning in SNMP where it stands. */
export const UNNAMED = 'Element';

/** "Request ID" becomes "the request ID", and "PDU" becomes "the PDU". */
const inSentence = (label: string): string =>
  `the ${label.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase())}`;

/**
 * A cursor over the contents of one element, which adds what it reads to a dissection. After
 * something unexpected it is lost: it names no more fields, and `close` lists them as plain BER.
 */
export class Scope {
  private lost = false;

  constructor(
    readonly bytes: Uint8Array,
    readonly dissection: Dissection,
    private offset = 0,
    private readonly end = bytes.length,
    private readonly depth = 0,
    /** Within a varbind the engine tolerates anything, so nothing there is a fault. */
    private readonly tolerant = false,
  ) {}

  /** The next tag, unless nothing more can be named. */
  peek(): number | undefined {
    return this.lost || this.offset >= this.end ? undefined : this.bytes[this.offset];
  }

  fail(reason: string, offset = this.offset): undefined {
    this.lost = true;
    this.note(reason, offset);
  }

  /** Reads the next element, which must have this tag if one is given. */
  read(label: string, tag?: number): Field | undefined {
    if (this.lost) return undefined;
    const found = this.peek();
    if (found === undefined) return this.fail(`it ends where ${inSentence(label)} should be`);
    if (tag !== undefined && found !== tag) {
      return this.fail(`${inSentence(label)} has tag ${tagText(found)}, not ${tagText(tag)}`);
    }
    return this.readAny(label);
  }

  /** `names` puts a number into words. */
  integer(label: string, names: Partial<Record<number, string>> = {}): number | undefined {
    const field = this.read(label, TAG.integer);
    if (!field || field.end < field.claimedEnd) return undefined;
    const value = decodeInteger(this.bytes, field.contents, field.end, true);
    if (typeof value !== 'number') {
      return this.fail(`${inSentence(label)} is empty or too large`, field.contents);
    }
    field.text = names[value] ? `${names[value]} (${value})` : String(value);
    return value;
  }

  /** Reads the elements within a field: those that `readKnown` names, and then any others. */
  open(field: Field | undefined, readKnown: (scope: Scope) => void, tolerant = false): void {
    if (!field) return;
    field.opened = true;
    const { bytes, dissection, depth } = this;
    const { contents, end } = field;
    const inner = new Scope(bytes, dissection, contents, end, depth + 1, this.tolerant || tolerant);
    readKnown(inner);
    inner.close(field.label);
  }

  /** Takes whatever is left as one field. */
  rest(label: string, quirks?: QuirkCode[]): void {
    const { offset: start, end, depth } = this;
    if (start >= end) return;
    const extent = { start, contents: start, end, claimedEnd: end };
    this.dissection.fields.push({ ...toField(extent, depth, label), quirks });
    this.offset = end;
  }

  /** The engine ignores elements after those that it knows, so they are not a fault. */
  close(within: string): void {
    const { bytes, dissection, depth } = this;
    while (this.offset < this.end && depth < LIMITS.berNesting) {
      const extent = readExtent(bytes, this.offset, this.end);
      if ('reason' in extent || dissection.fields.length >= LIMITS.berElements) break;
      const field = toField(extent, depth, UNNAMED);
      dissection.fields.push(field);
      this.offset = field.end;
      if (bytes[field.start]! & CONSTRUCTED) this.open(field, () => {});
    }
    if (this.offset < this.end) this.note(`${inSentence(within)} holds bytes that are not BER`);
    this.rest('Unread bytes');
  }

  private readAny(label: string): Field | undefined {
    const { fields } = this.dissection;
    if (fields.length >= LIMITS.berElements) {
      return this.fail(`it has more than the ${LIMITS.berElements} elements that can be shown`);
    }
    const extent = readExtent(this.bytes, this.offset, this.end);
    if ('reason' in extent) {
      return this.fail(`${inSentence(label)} ${extent.reason}`, extent.offset);
    }
    const { start, contents, end, claimedEnd } = extent;
    if (claimedEnd > end) {
      const sizes = `${claimedEnd - contents} bytes, but ${end - contents} follow`;
      this.note(`${inSentence(label)} claims ${sizes}`, start + 1);
    }
    const field = toField(extent, this.depth, label);
    fields.push(field);
    this.offset = end;
    return field;
  }

  private note(reason: string, offset = this.offset): void {
    if (!this.tolerant) this.dissection.fault ??= { offset, reason };
  }
}

/** Member by member: with a spread, a message of thousands of elements takes many times as long. */
function toField(extent: Extent, depth: number, label: string): Field {
  const { tag, start, contents, end, claimedEnd } = extent;
  return { tag, start, contents, end, claimedEnd, depth, label };
}
