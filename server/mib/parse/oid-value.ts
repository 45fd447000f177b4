import { MAX_ARC } from '@/lib/oid';
import { LIMITS } from '@/lib/limits';
import { blankValue, type OidValue, type ValueDefinition } from './ast';
import { atBoundary } from './recovery';
import type { Tokens } from './tokens';

/** Reads `{ parent 1 name(2) 3 }`. Names given in passing are added to `labels`. */
export function parseOidValue(tokens: Tokens, labels: ValueDefinition[]): OidValue {
  let parent: string | undefined;
  const arcs: number[] = [];

  if (!tokens.accept('{')) {
    if (atBoundary(tokens)) tokens.fail('"{"');
    tokens.warnMissing('{');
  }
  while (!tokens.is('}')) {
    if (arcs.length >= LIMITS.typedArcs) tokens.fail('"}"');
    const at = tokens.start;
    if (tokens.is(',') || tokens.is('.') || tokens.is('{')) {
      tokens.warnExtra(tokens.take(), at);
    } else if (tokens.kind === 'number') {
      arcs.push(parseArc(tokens));
    } else if (arcs.length > 0 && atBoundary(tokens)) {
      break;
    } else {
      let name = tokens.kind === 'word' ? tokens.take() : tokens.fail('a number or "}"');
      if (tokens.is('.') && /^[a-z]/i.test(tokens.peek())) {
        tokens.advance();
        name = tokens.take();
      }
      if (tokens.accept('(')) {
        arcs.push(parseArc(tokens));
        tokens.expect(')');
        if (!tokens.is('}')) {
          labels.push(blankValue(name, at, 'label', { parent, arcs: arcs.slice() }));
        }
      } else if (parent === undefined && arcs.length === 0) {
        parent = name;
      } else if (tokens.is('}')) {
        arcs.push(unassignedArc(tokens, name, at));
      } else {
        tokens.seek(at);
        tokens.fail('a number or "}"');
      }
    }
  }
  if (parent === undefined && arcs.length === 0) tokens.fail('a name or a number');
  tokens.assume('}');
  return { parent, arcs: arcs.slice() };
}

/** A draft has `xxx` where IANA will give a number. Net-SNMP reads that as 0. */
function unassignedArc(tokens: Tokens, name: string, at: number): number {
  tokens.report(at, {
    code: 'unassigned-arc',
    severity: 'error',
    message: `${name} stands where a number belongs. It is read as 0, which no device will match.`,
    mend: 'Use the published module, or write the number that the device uses.',
  });
  return 0;
}

export function parseArc(tokens: Tokens): number {
  const arc = Number(tokens.text);
  if (tokens.kind !== 'number' || tokens.text.startsWith('-') || arc > MAX_ARC) {
    tokens.fail(`a number from 0 to ${MAX_ARC}`);
  }
  tokens.advance();
  return arc;
}
