import { formatOid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';

const END_OF_MIB = /^(End of MIB|.* = No more variables left in this MIB View.*)\n/gm;

/** A walk's text, without the line that tells of the end of the MIB. */
export function linesOf(output: string): string[] {
  return output.replace(END_OF_MIB, '').split('\n').slice(0, -1);
}

/** The OIDs of a walk printed with `-On`. A value may run over several lines. */
export function oidsOf(output: string): string[] {
  return linesOf(output).flatMap((line) => /^(\.\d+)+(?= = )/.exec(line)?.[0] ?? []);
}

/** What `npm-walk.js` should print for a varbind. */
export function plainLine({ oid, value }: Varbind): string {
  const name = `.${formatOid(oid)} = `;
  if (!('value' in value)) return `${name}null`;
  if (value.type === 'IpAddress' || value.type === 'ObjectIdentifier') {
    return name + value.value.join('.');
  }
  if (value.type === 'Counter64') {
    // The package leaves these as the bytes of their encoding.
    const hex = value.value.toString(16);
    const bytes = hex.length % 2 === 0 ? hex : `0${hex}`;
    return name + (/^[89a-f]/.test(bytes) ? `00${bytes}` : bytes);
  }
  const held = value.value;
  return name + (held instanceof Uint8Array ? Buffer.from(held).toString('hex') : held);
}

/** Throws at the first place where two lists differ. */
export function requireSame(
  what: string,
  expected: readonly string[],
  actual: readonly string[],
): void {
  if (expected.length === 0) throw new Error(`${what}: there is nothing to compare.`);
  for (let at = 0; at < Math.max(expected.length, actual.length); at++) {
    if (expected[at] === actual[at]) continue;
    const [wanted, found] = [expected[at] ?? 'the end', actual[at] ?? 'the end'];
    throw new Error(`${what}: item ${at + 1} should be\n  ${wanted}\nbut is\n  ${found}`);
  }
}
