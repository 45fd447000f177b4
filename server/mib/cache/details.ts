import type { Oid } from '@/lib/oid';
import type { Diagnostic } from '../diagnostics';
import type { IndexPart, MibNode } from '../tree';

/** What printing a value or reading an index needs of a node. */
export interface Sketch extends Pick<MibNode, 'access' | 'syntax' | 'units'> {
  index: readonly (Omit<IndexPart, 'node'> & { node: { oid: Oid } | undefined })[] | undefined;
}

/** The rest of a node's definition. The nodes that it names may be another tree's. */
export type Details = Pick<
  MibNode,
  'status' | 'defaultValue' | 'description' | 'reference' | 'augments' | 'objects'
>;

/** Tells an indexed tree what its index does not hold. `number` is the node's place in the index. */
export interface DetailSource {
  sketchOf(node: MibNode, number: number): Sketch | undefined;
  detailOf<Key extends keyof Details>(
    node: MibNode,
    number: number,
    key: Key,
  ): Details[Key] | undefined;
  diagnostics(): readonly Diagnostic[];
}
