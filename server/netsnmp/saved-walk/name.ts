import { LIMITS } from '@/lib/limits';
import { MAX_ARC, parseOid, type Oid } from '@/lib/oid';
import { isTextHint } from '@/lib/values/hints';
import { layoutOf } from '@/lib/values/index-layout';
import { nextPart } from '@/server/mib/indexes';
import { instanceArcs } from '@/server/mib/naming/instance';
import type { Segment } from '@/server/mib/naming/segments';
import { deepestNode, type IndexPart, type Mib, type MibNode } from '@/server/mib/tree';
import { isEncodable } from '@/server/snmp/ber/contents';
import { visibleHint } from '../output/conventions';
import { parseClock } from './numbers';
import { hintedOctets } from './octets';
import { Unreadable } from './remark';

export interface PrintedName {
  oid: Oid;
  /** The last node that the text calls by name. Whoever printed it had that node's MIB. */
  named?: MibNode;
  module?: string;
}

const LONGEST_NAME = 16 * LIMITS.receivedArcs;
const START = /^\.?(?:([\w-]+)::)?([\w-]+)/;
/** Net-SNMP escapes nothing in an index, so a quote closes only where a segment can end. */
const SEGMENT = /\.(?:\\?(["'])(.*?)\\?\1(?=[.[]|$)|([^.[]+))|\[(.*?)\](?=[.[]|$)/y;
const PLAIN_SEGMENT = /\.(?:(["'])(.*?)\1(?=[.[]|$)|([^.[]+))|\[(.*?)\](?=[.[]|$)/y;
/** In text, a dot between other characters is taken to be one. */
const UNLIKELY_DOTS = /\.(?:\.|$)/;
/** A quote among an index's bytes, with a dot after it, seems to close the string. */
const QUOTE_IN_INDEX = /\.(["']).*(?:\.\.|\1\..*\1)/;
const TOP_ARCS: Readonly<Record<string, number>> = { ccitt: 0, iso: 1, 'joint-iso-ccitt': 2 };

/** InetAddressType's dns(16). */
const DNS_ADDRESS_TYPE = 16;

const NOT_AN_OID = new Unreadable('the name is not an OID');
const BAD_INDEX = new Unreadable('the index does not suit the MIB');
const DOTTED_INDEX = new Unreadable(
  'the index has dots in place of unprintable bytes; walk with -Ob or -On to keep them',
);

/** Reads an OID in any form that Net-SNMP prints. A name that a user types has other rules. */
export function parsePrintedName(mib: Mib, text: string): PrintedName | Unreadable {
  if (text.length > LONGEST_NAME) return NOT_AN_OID;
  const numeric = parseOid(text);
  const name = numeric ? { oid: numeric } : parseSymbolic(mib, text);
  const isMisread = name === NOT_AN_OID || name === BAD_INDEX;
  if (isMisread && QUOTE_IN_INDEX.test(text)) return DOTTED_INDEX;
  return name instanceof Unreadable || isEncodable(name.oid) ? name : NOT_AN_OID;
}

function parseSymbolic(mib: Mib, text: string): PrintedName | Unreadable {
  const [start, module, label = ''] = START.exec(text) ?? [];
  if (start === undefined || /^\d+$/.test(label)) return NOT_AN_OID;
  let named = mib.modules.get(module ?? '')?.symbols.get(label);
  // Modules that replace one another share names, but two vendors' may share one by chance.
  if (module === undefined || /^RFC\d+-|^SNMPv2-/.test(module)) named ??= mib.names.get(label);
  const top = Object.hasOwn(TOP_ARCS, label) ? [TOP_ARCS[label]!] : undefined;
  let oid = named?.oid ?? top;
  if (!oid) {
    const isMissing = module !== undefined && !mib.modules.has(module);
    return new Unreadable(
      isMissing ? `the module ${module} is not loaded` : `no loaded MIB defines ${label}`,
    );
  }

  const plain = text[start.length] === '.' && parseOid(text.slice(start.length));
  if (plain) return { oid: oid.concat(plain), named, module };

  const segments = /\.\\["']/.test(text) ? SEGMENT : PLAIN_SEGMENT;
  for (let at = start.length; at < text.length;) {
    // -OX leaves a bracket open before a part that does not fit.
    const unfit = /^\[[\d.]*$/.test(text.slice(at)) && parseOid(text.slice(at + 1));
    if (unfit) return { oid: oid.concat(unfit), named, module };
    segments.lastIndex = at;
    const [whole, quote, quoted, word, bracketed] = segments.exec(text) ?? [];
    if (whole === undefined || oid.length > LIMITS.receivedArcs) return NOT_AN_OID;
    at += whole.length;
    const node = deepestNode(mib, oid);
    const child: MibNode | undefined =
      node?.oid.length === oid.length ? node.children.find(({ name }) => name === word) : undefined;
    if (child?.named) named = child;
    const segment = { text: quoted ?? word ?? '', quote: quote as Segment['quote'] };
    let arcs: Oid | Unreadable;
    if (child) arcs = [child.arc];
    else if (bracketed === undefined) arcs = segmentArcs(node, oid, segment);
    else arcs = bracketArcs(mib, node, oid, bracketed);
    if (arcs instanceof Unreadable) return arcs;
    oid = oid.concat(arcs);
  }
  return { oid, named, module };
}

function partAfter(node: MibNode | undefined, oid: Oid): IndexPart | undefined {
  return node?.kind === 'column' && node.index
    ? nextPart(node.index, oid.slice(node.oid.length))
    : undefined;
}

function segmentArcs(node: MibNode | undefined, oid: Oid, segment: Segment): Oid | Unreadable {
  const { text, quote } = segment;
  if (!quote && /^\d+$/.test(text)) return Number(text) <= MAX_ARC ? [Number(text)] : NOT_AN_OID;
  const arcs = node && instanceArcs(node, oid.slice(node.oid.length), segment);
  if (!arcs) {
    return node?.index ? BAD_INDEX : new Unreadable('no loaded MIB has a part of the name');
  }
  if (!quote || !text.includes('.')) return arcs;
  const { syntax } = partAfter(node, oid) ?? {};
  const isAddress = syntax?.name === 'InetAddress' && arcs.length <= text.length;
  const isHostName = syntax?.name === 'InetAddress' && oid.at(-1) === DNS_ADDRESS_TYPE;
  const isText = isTextHint(syntax?.displayHint ?? '') && !UNLIKELY_DOTS.test(text);
  return isAddress || isHostName || isText ? arcs : DOTTED_INDEX;
}

/** What `-OX` puts between brackets. */
function bracketArcs(
  mib: Mib,
  node: MibNode | undefined,
  oid: Oid,
  text: string,
): Oid | Unreadable {
  const part = partAfter(node, oid);
  if (!part) return BAD_INDEX;
  const counted = (arcs: Oid): Oid =>
    layoutOf(part) === 'counted' ? [arcs.length, ...arcs] : arcs;
  const base = part.syntax?.base;
  const hint = base === 'OCTET STRING' ? visibleHint(part.syntax) : undefined;
  if (hint) {
    if (isTextHint(hint) && UNLIKELY_DOTS.test(text)) return DOTTED_INDEX;
    const octets = hintedOctets(text.replace(/^STRING: /, ''), hint);
    return octets ? counted([...octets]) : BAD_INDEX;
  }
  if (base === 'OBJECT IDENTIFIER') {
    const inner = parsePrintedName(mib, text);
    return inner instanceof Unreadable ? inner : counted(inner.oid);
  }
  const [, quote, quoted = text] = /^(["'])(.*)\1$/.exec(text) ?? [];
  const ticks = base === 'TimeTicks' ? parseClock(text) : undefined;
  if (ticks !== undefined) return [ticks];
  return (
    parseOid(text) ?? segmentArcs(node, oid, { text: quoted, quote: quote as Segment['quote'] })
  );
}
