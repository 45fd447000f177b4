import { MAX_ARC } from '@/lib/oid';
import { LIMITS } from '@/lib/limits';
import type { OidValue, ValueDefinition } from './ast';
import type { Tokens } from './tokens';

/** Reads `{ parent 1 name(2) 3 }`. Names given in passing are added to `labels`. */
export function parseOidValue(tokens: Tokens, labels: ValueDefinition[]): OidValue {
  const oid: OidValue = { arcs: [] };
  tokens.expect('{');
  do {
    if (oid.arcs.length >= LIMITS.typedArcs) tokens.fail('"}"');
    if (tokens.kind !== 'word') {
      oid.arcs.push(parseArc(tokens));
      continue;
    }
    const at = tokens.start;
    let name = tokens.take();
    if (tokens.accept('.')) name = tokens.word();
    if (tokens.accept('(')) {
      oid.arcs.push(parseArc(tokens));
      tokens.expect(')');
      if (tokens.is('}')) continue;
      labels.push({ name, at, form: 'label', oid: { ...oid, arcs: [...oid.arcs] } });
    } else if (oid.parent === undefined && oid.arcs.length === 0) {
      oid.parent = name;
    } else {
      tokens.seek(at);
      tokens.fail('a number or "}"');
    }
  } while (!tokens.accept('}'));
  return oid;
}

export function parseArc(tokens: Tokens): number {
  const arc = Number(tokens.text);
  if (tokens.kind !== 'number' || arc < 0 || arc > MAX_ARC) {
    tokens.fail(`a number from 0 to ${MAX_ARC}`);
  }
  tokens.advance();
  return arc;
}
