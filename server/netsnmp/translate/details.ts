import type { Oid } from '@/lib/oid';
import type { ValueDefinition } from '@/server/mib/parse/ast';
import { ancestorsOf, deepestNode, type Mib, type MibNode } from '@/server/mib/tree';
import { visibleHint } from '../output/conventions';
import type { Written, WrittenLookup } from './definitions';
import { labeller } from './labels';
import { wrapList } from './wrap';

const MACRO_NAMES: Partial<Record<ValueDefinition['form'], string>> = {
  label: 'OBJECT-TYPE',
  'OBJECT IDENTIFIER': 'OBJECT-TYPE',
  'NOTIFICATION-GROUP': 'type_23',
  'TRAP-TYPE': 'OBJECT-TYPE',
};

/** The lines of `snmptranslate -Td` that follow the name. */
export function detailLines(mib: Mib, oid: Oid, lookUp: WrittenLookup, width = Infinity): string[] {
  const node = deepestNode(mib, oid);
  if (!node) return ['No description'];
  const written = lookUp(node);
  const form = written?.definition.form ?? 'label';
  const path = [...ancestorsOf(node), node].map(labeller(mib));
  const arcs = oid.map((arc, at) => {
    const label = at < oid.length - 1 ? path[at] : undefined;
    return label && !label.startsWith('anonymous#') ? `${label}(${arc})` : arc;
  });
  return [
    `${path.at(-1)} ${MACRO_NAMES[form] ?? form}`,
    `  -- FROM\t${definers(mib, node).join(', ')}`,
    ...(written ? clauseLines(node, written, width) : []),
    assignment(arcs, width),
  ];
}

function assignment(arcs: readonly (string | number)[], width: number): string {
  const lines = ['::= {'];
  for (const [at, arc] of arcs.entries()) {
    const word = at < arcs.length - 1 ? ` ${arc}` : ` ${arc} }`;
    if (lines.at(-1)!.length + word.length + 2 > width) lines.push(' '.repeat(5));
    lines[lines.length - 1] += word;
  }
  return lines.join('\n');
}

function definers(mib: Mib, node: MibNode): string[] {
  if (!node.parent) return ['#-1'];
  const modules = [...mib.modules.values()].filter(
    ({ symbols }) => symbols.get(node.name) === node,
  );
  return node.named ? modules.map(({ name }) => name) : [node.introducedBy ?? ''];
}

function clauseLines(node: MibNode, { definition, type, text }: Written, width: number): string[] {
  const { form, access, status, augments, index, objects, description, defaultValue } = definition;
  const hint = visibleHint(node.syntax);
  const units = node.units && Buffer.from(node.units).toString('latin1');
  const parts = index?.map(({ name, implied }) => (implied ? `IMPLIED ${name}` : name));
  const isNotification = form === 'NOTIFICATION-TYPE' || form === 'TRAP-TYPE';
  const wrap = (list: string, used: number): string => wrapList(list, width - 18, '\t\t  ', used);
  const bounds = type?.bounds ? ` (${type.bounds}) ` : '';
  const labels = type?.labels ? ` {${wrap(type.labels, type.long.length)}} ` : '';
  return [
    type?.convention && `  -- TEXTUAL CONVENTION ${type.convention}`,
    type && `  SYNTAX\t${type.long}${bounds}${labels}`,
    hint && `  DISPLAY-HINT\t"${hint}"`,
    units && `  UNITS\t\t"${units}"`,
    access && `  MAX-ACCESS\t${access}`,
    form === 'OBJECT-TYPE' && status && `  STATUS\t${status}`,
    augments && `  AUGMENTS\t{ ${augments} }`,
    parts && `  INDEX\t\t{ ${wrap(parts.join(', '), 0)} }`,
    isNotification && objects && `  OBJECTS\t{ ${wrap(objects.join(', '), 0)} }`,
    description && `  DESCRIPTION\t"${text(description)}"`,
    defaultValue && `  DEFVAL\t{ ${defaultText(text(defaultValue))} }`,
  ].filter((line): line is string => Boolean(line));
}

/** Net-SNMP prints a default token by token, with hex and binary strings as numbers. */
function defaultText(written: string): string {
  const tokens = written.match(/"[^"]*"|'[^']*'\w|--.*|[\w-]+|\S/g) ?? [];
  return tokens
    .filter((token) => !token.startsWith('--'))
    .map((token) => {
      if (!/^'(?:[\da-f]*'h|[01]*'b)$/i.test(token)) return token.replaceAll('"', '\\"');
      const prefix = /h$/i.test(token) ? '0x0' : '0b0';
      return BigInt.asUintN(64, BigInt(prefix + token.slice(1, -2)));
    })
    .join(' ');
}
