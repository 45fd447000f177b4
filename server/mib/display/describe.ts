import type { Row } from '@/lib/api/runs';
import type { Oid } from '@/lib/oid';
import type { QuirkCode } from '@/lib/quirks';
import type { Varbind } from '@/lib/value';
import { deepestNamedNode, type Mib, type MibNode } from '../tree';
import { fitsSyntax } from '../wire-types';
import { describeIndex } from './index-text';
import { describeValue, rawValue } from './value';

/** The node that names a row. */
export function objectOf(mib: Mib, oid: Oid): MibNode | undefined {
  const deepest = deepestNamedNode(mib, oid);
  // Some modules name an instance, such as sysUpTimeInstance. Its object says more.
  return deepest?.parent?.kind === 'scalar' && !deepest.syntax ? deepest.parent : deepest;
}

/** A varbind as a person reads it. It accepts any value, whatever the MIB expects. */
export function describeVarbind(mib: Mib, { oid, value, quirks }: Varbind): Omit<Row, 'position'> {
  const node = objectOf(mib, oid);
  const depth = node?.oid.length ?? 0;
  const suffix = oid.slice(depth).join('.');
  const index = node?.kind === 'column' ? describeIndex(mib, node, oid) : undefined;
  const fits = !node?.syntax || fitsSyntax(value, node.syntax);

  const faults: QuirkCode[] = quirks ? [...quirks] : [];
  if (!fits) faults.push('wrong-type');
  if (index?.loose) faults.push('loose-index');

  return {
    oid: node && suffix ? `${node.dotted}.${suffix}` : (node?.dotted ?? suffix),
    name: node?.name ?? '',
    module: node?.module,
    nodeOid: node?.dotted ?? '',
    index: index?.text ?? suffix,
    type: value.type,
    syntax: node?.syntax?.name,
    value: describeValue(mib, value, fits ? node : undefined),
    raw: rawValue(value),
    quirks: faults.length > 0 ? faults : undefined,
  };
}
