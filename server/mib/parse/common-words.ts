import { MACROS } from './ast';
import { CLAUSE_KEYWORDS } from './keywords';

const OTHERS = `IDENTIFIER SEQUENCE OF OCTET STRING SIZE INTEGER BITS Integer32 Unsigned32 Counter32
  Counter64 Gauge32 Counter Gauge TimeTicks IpAddress TruthValue RowStatus DisplayString TimeStamp
  SnmpAdminString InetAddress InetAddressType StorageType MacAddress current deprecated obsolete
  mandatory read-only read-write read-create not-accessible accessible-for-notify not-implemented`;

const SLOTS = 4096;

function slotOf(source: string, start: number, end: number): number {
  const ends = source.charCodeAt(start) * 131 + source.charCodeAt(end - 1) * 17;
  return (ends + (end - start) * 521) % SLOTS;
}

const TABLE: readonly (string | undefined)[] = (() => {
  const table = Array.from<string | undefined>({ length: SLOTS });
  const words = [...CLAUSE_KEYWORDS, ...MACROS, ...OTHERS.split(/\s+/)];
  // Property names are interned, so these compare with literals by address.
  for (const word of Object.keys(Object.fromEntries(words.map((each) => [each, 0])))) {
    table[slotOf(word, 0, word.length)] ??= word;
  }
  return table;
})();

/** A word of the source. Most are among a few dozen, of which one copy serves a whole library. */
export function wordAt(source: string, start: number, end: number): string {
  const common = TABLE[slotOf(source, start, end)];
  if (common?.length !== end - start) return source.slice(start, end);
  for (let at = start; at < end; at++) {
    if (source.charCodeAt(at) !== common.charCodeAt(at - start)) return source.slice(start, end);
  }
  return common;
}
