import { hasCode, MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { MAX_ARC, type Oid } from '@/lib/oid';
import { deepestNode, type Mib, type MibNode } from '../tree';
import { bestMatch, isPattern } from './best-match';
import { instanceArcs } from './instance';
import { abridge, badOid, splitSegments, type Segment } from './segments';
import { nearestName } from './suggest';

const NUMBER = /^\d+$/;
const NAME = /^\w[\w-]*$/;

export interface NameOptions {
  /**
   * When to take the text as a regular expression for one name. The default, `patterns`, does so
   * where it plainly is one; `fallback` whenever it is no name, as Net-SNMP's tools do.
   */
  bestMatch?: 'never' | 'patterns' | 'fallback' | 'always';
  /** Put around the text before it is read, as by `-IS` and `-Is`. */
  namePrefix?: string;
  nameSuffix?: string;
  /** Text with no leading dot and no module is first sought below this OID, as by `-Iu`. */
  mibRoot?: string;
  /** Called before each search for a pattern, which it may refuse by throwing. */
  beforeSearch?: () => void;
}

/** For all the names of one request to the console, whose users wait while it searches. */
export function patternAllowance(): Required<Pick<NameOptions, 'beforeSearch'>> {
  const limit = LIMITS.patternsPerRequest;
  let searches = 0;
  return {
    beforeSearch() {
      if (++searches > limit) throw new MibdeckError('too-many-patterns', { limit });
    },
  };
}

/** The OIDs of one request's names, within its allowance of patterns. */
export function resolveNames(mib: Mib, texts: readonly string[]): Oid[] {
  const allowance = patternAllowance();
  return texts.map((text) => resolveName(mib, text, allowance));
}

/** The module in `MODULE::name`. Net-SNMP takes a single colon too. */
export function moduleIn(text: string): string | undefined {
  return /^\s*([\w-]+)(?:::|:(?=[a-z]))/.exec(text)?.[1];
}

/**
 * The OID that a user's text stands for: `1.3.6.1`, `IF-MIB::ifDescr.1`, `system.sysDescr.0` or
 * `vacmGroupName.3."ops"`. Throws `unknown-name`, `unknown-module`, `bad-oid` or `too-many-arcs`;
 * and for a pattern, `bad-pattern` or `no-matching-name`.
 */
export function resolveName(mib: Mib, input: string, options: NameOptions = {}): Oid {
  const { bestMatch: when = 'patterns', namePrefix = '', nameSuffix = '', mibRoot } = options;
  const text = namePrefix + input.trim() + nameSuffix;
  if (text === '') throw badOid(text, 'it is empty');
  const rooted = mibRoot && !/^\.|:/.test(text) && resolveBelow(mib, mibRoot, text);
  if (rooted) return rooted;
  // Numbers, a path from the top, a module and a quoted index each say just what they mean.
  if (when === 'never' || /^[\d.]+$|^\.[\w-]|::|["']/.test(text)) return resolveExactly(mib, text);
  const search = (): MibNode | undefined => {
    options.beforeSearch?.();
    return bestMatch(mib, text);
  };
  if (when === 'always' || isPattern(text)) {
    const node = search();
    if (!node) throw new MibdeckError('no-matching-name', { pattern: abridge(text) });
    return node.oid;
  }
  try {
    return resolveExactly(mib, text);
  } catch (error) {
    const node = when === 'fallback' && hasCode(error, 'unknown-name') && search();
    if (!node) throw error;
    return node.oid;
  }
}

function resolveBelow(mib: Mib, root: string, text: string): Oid | undefined {
  try {
    return resolveExactly(mib, `${root.replace(/\.$/, '')}.${text}`);
  } catch (error) {
    if (error instanceof MibdeckError) return undefined;
    throw error;
  }
}

function resolveExactly(mib: Mib, text: string): Oid {
  const module = moduleIn(text);
  const path =
    module === undefined ? text.replace(/^\./, '') : text.slice(module.length).replace(/^::?/, '');
  if (module !== undefined && path === '') throw badOid(text, 'a name must follow the module');

  let oid: Oid = [];
  for (const segment of splitSegments(path, text)) {
    if (!segment.quote && NUMBER.test(segment.text) && (oid.length > 0 || module === undefined)) {
      if (Number(segment.text) > MAX_ARC) throw badOid(text, `an arc is larger than ${MAX_ARC}`);
      oid = oid.concat(Number(segment.text));
    } else if (oid.length === 0) {
      if (segment.quote || !NAME.test(segment.text)) {
        throw badOid(text, 'it must start with a name or a number');
      }
      oid = lookUp(mib, module, segment.text);
    } else {
      oid = oid.concat(arcsBelow(mib, oid, segment, text));
    }
    if (oid.length > LIMITS.typedArcs) {
      throw new MibdeckError('too-many-arcs', { limit: LIMITS.typedArcs });
    }
  }

  // X.690 §8.19.4: no other OID can be sent.
  const [first = 0, second = 0] = oid;
  if (first > 2) throw badOid(text, 'the first arc must be 0, 1 or 2');
  if (first < 2 && second > 39) throw badOid(text, `the arc after ${first} must be below 40`);
  return oid;
}

function lookUp(mib: Mib, module: string | undefined, name: string): Oid {
  if (module === undefined) {
    const node = mib.names.get(name);
    if (node) return node.oid;
    throw unknownName(name, nearestName(name, mib.names.keys()));
  }
  const symbols = mib.modules.get(module)?.symbols;
  if (!symbols) {
    const suggestion = nearestName(module, mib.modules.keys());
    throw new MibdeckError('unknown-module', { name: abridge(module), suggestion });
  }
  const node = symbols.get(name);
  if (node) return node.oid;
  const home = mib.names.get(name)?.module;
  const near = home ? name : nearestName(name, symbols.keys());
  throw unknownName(`${module}::${name}`, near && `${home ?? module}::${near}`);
}

function arcsBelow(mib: Mib, oid: Oid, segment: Segment, whole: string): Oid {
  const node = deepestNode(mib, oid);
  if (!node) throw badOid(whole, 'the first arc must be 0, 1 or 2');
  const children = node.oid.length === oid.length && !segment.quote ? node.children : [];
  const alias = mib.names.get(segment.text);
  const child = children.find((each) => each.name === segment.text || each === alias);
  if (child) return [child.arc];

  const arcs = instanceArcs(node, oid.slice(node.oid.length), segment);
  if (arcs) return arcs;
  if (children.length === 0 || !NAME.test(segment.text)) {
    throw badOid(whole, `${abridge(segment.text)} is neither a number nor a quoted string`);
  }
  const siblings = children.map(({ name }) => name);
  const near = nearestName(segment.text, siblings);
  throw unknownName(`${node.name}.${segment.text}`, near && `${node.name}.${near}`);
}

function unknownName(name: string, suggestion: string | undefined): MibdeckError {
  return new MibdeckError('unknown-name', { name: abridge(name), suggestion });
}
