import { positionOf, type MibNode } from '../tree';

/** A tree's nodes numbered level by level, so that the children of each lie together. */
export interface Numbering<Node> {
  nodes: Node[];
  numberOf(node: MibNode): number;
}

export function numberNodes<Node extends MibNode & { children: readonly Node[] }>(
  roots: readonly Node[],
): Numbering<Node> {
  const nodes = [...roots];
  // Only parents are hashed: they are a small share of the nodes.
  const firstChildOf = new Map<MibNode | undefined, number>();
  for (const node of nodes) {
    const children: readonly Node[] = node.children;
    if (children.length > 0) firstChildOf.set(node, nodes.length);
    for (const child of children) nodes.push(child);
  }
  return {
    nodes,
    numberOf: ({ parent, arc }) =>
      (firstChildOf.get(parent) ?? 0) + positionOf(parent?.children ?? roots, arc),
  };
}
