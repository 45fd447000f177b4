/** What a node of the MIB tree is. A `node` is a plain branch, named or not. */
export const NODE_KINDS = [
  'node',
  'module',
  'scalar',
  'table',
  'row',
  'column',
  'notification',
  'group',
  'compliance',
  'capabilities',
] as const;

export type NodeKind = (typeof NODE_KINDS)[number];
