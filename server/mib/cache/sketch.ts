import type { Mib, MibNode } from '../tree';
import type { Sketch } from './details';

/** By module, each packed apart, so that a run unpacks only those that it meets. */
export type PackedSketches = Map<string, Uint8Array>;

export function packSketches(mib: Mib): PackedSketches {
  const byModule = new Map<string, Map<string, Sketch>>();
  const nodes = [...mib.roots];
  for (const { children, module, dotted, access, syntax, units, index } of nodes) {
    for (const child of children) nodes.push(child);
    if (module === undefined) continue;
    const parts = index?.map((part) => ({ ...part, node: part.node && { oid: part.node.oid } }));
    const sketches = byModule.get(module) ?? new Map<string, Sketch>();
    byModule.set(module, sketches.set(dotted, { access, syntax, units, index: parts }));
  }
  const { serialize } = process.getBuiltinModule('node:v8');
  return new Map([...byModule].map(([module, sketches]) => [module, serialize(sketches)]));
}

export function sketchReader(packed: PackedSketches): (node: MibNode) => Sketch | undefined {
  const unpacked = new Map<string, Map<string, Sketch>>();
  return ({ module = '', dotted }) => {
    const bytes = packed.get(module);
    if (bytes && !unpacked.has(module)) {
      const { deserialize } = process.getBuiltinModule('node:v8');
      unpacked.set(module, deserialize(bytes) as Map<string, Sketch>);
    }
    return unpacked.get(module)?.get(dotted);
  };
}
