import type { NodeKind } from '@/lib/mib';
import type { ValueDefinition } from '../parse/ast';
import type { IndexPart, Reference } from '../tree';
import type { TreeNode } from './node';
import type { Scope, ValueSymbol } from './scope';
import { builtInType, sharedSyntax } from './types';
import type { Steps } from './steps';

const NODES_PER_STEP = 500;

const KIND_BY_FORM: Readonly<Record<ValueDefinition['form'], NodeKind>> = {
  label: 'node',
  'OBJECT IDENTIFIER': 'node',
  'OBJECT-IDENTITY': 'node',
  'MODULE-IDENTITY': 'module',
  'OBJECT-TYPE': 'scalar',
  'NOTIFICATION-TYPE': 'notification',
  'TRAP-TYPE': 'notification',
  'OBJECT-GROUP': 'group',
  'NOTIFICATION-GROUP': 'group',
  'MODULE-COMPLIANCE': 'compliance',
  'AGENT-CAPABILITIES': 'capabilities',
};

/** RFC 2578 §7.8 allows one step of AUGMENTS. Vendors take more, and a cycle takes for ever. */
const LONGEST_AUGMENTS = 16;

/** Phase 5: fills in each node from the definition that won it. */
export function* defineNodes(owners: readonly ValueSymbol[]): Steps {
  let count = 0;
  for (const { node, scope, definition } of owners) {
    if (++count % NODES_PER_STEP === 0) yield;
    if (!node) continue;
    node.kind = kindOf(node, definition);
    if (definition.syntax && (node.kind === 'scalar' || node.kind === 'column')) {
      node.syntax = sharedSyntax(definition.syntax, scope);
    }
  }
  for (const owner of owners) {
    if (++count % NODES_PER_STEP === 0) yield;
    const { node, scope, definition } = owner;
    if (!node) continue;
    const { at, augments, objects } = definition;
    node.objects = objects?.map((name) => refer(scope, name, at));
    node.augments = augments === undefined ? undefined : refer(scope, augments, at);
    if (node.kind !== 'row') continue;
    node.index = indexOf(owner);
    if (node.parent?.kind === 'table') node.parent.index = node.index;
    for (const child of node.children) if (child.kind === 'column') child.index = node.index;
  }
}

function kindOf(node: TreeNode, { form, syntax }: ValueDefinition): NodeKind {
  if (form !== 'OBJECT-TYPE') return KIND_BY_FORM[form];
  if (syntax?.name === 'SEQUENCE OF') return 'table';
  if (isRow(node)) return 'row';
  return node.parent && isRow(node.parent) ? 'column' : 'scalar';
}

function isRow({ definition, parent }: TreeNode): boolean {
  if (definition?.form !== 'OBJECT-TYPE' || definition.syntax?.name === 'SEQUENCE OF') return false;
  if (definition.index || definition.augments) return true;
  return parent?.definition?.syntax?.name === 'SEQUENCE OF';
}

function refer(scope: Scope, name: string, at: number): Reference {
  const symbol = scope.value(name);
  if (!symbol) scope.reportUnknown('unknown-object', name, at);
  return { name, node: symbol?.node };
}

function indexOf(start: ValueSymbol | undefined): IndexPart[] | undefined {
  let row = start;
  for (let step = 0; row?.definition.augments && step < LONGEST_AUGMENTS; step++) {
    row = row.scope.value(row.definition.augments);
  }
  if (!row) return undefined;
  const { scope, definition } = row;
  return definition.index?.map(({ name, implied }) => {
    const { at } = definition;
    if (builtInType(name) || scope.type(name)) {
      return { name, implied, node: undefined, syntax: sharedSyntax({ name, at }, scope) };
    }
    const { node } = row === start ? refer(scope, name, at) : (scope.value(name) ?? {});
    return { name, implied, node, syntax: node?.syntax };
  });
}
