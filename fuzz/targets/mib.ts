import { readFileSync } from 'node:fs';
import { describeVarbind } from '@/server/mib/display/describe';
import { explainNoModule } from '@/server/mib/parse/no-module';
import { parseModules } from '@/server/mib/parse/parser';
import { resolveModules } from '@/server/mib/resolve/resolve';
import { ModuleCatalog } from '@/server/mib/sources/catalog';
import { listFiles } from '@/server/mib/sources/directory';
import { toSourceText } from '@/server/mib/sources/encoding';
import { Source } from '@/server/mib/sources/source';
import type { Mib, MibNode } from '@/server/mib/tree';
import { formatVarbind } from '@/server/netsnmp/output';
import { mutateText } from '../mutate-text';
import { MIB_FOLDER, VARBINDS } from '../seeds/snmp';
import { seedFiles } from '../seeds/files';
import { shapeOf, type Target } from '../target';

/** Much of a node is worked out only when it is asked for. */
function use(mib: Mib, node: MibNode): void {
  void [node.description, node.reference, node.defaultValue, node.index, node.objects];
  if (!node.syntax) return;
  for (const { value } of VARBINDS.slice(0, 3)) {
    const varbind = { oid: [...node.oid, 1, 4, 192, 0, 2, 1, 1, 97], value };
    describeVarbind(mib, varbind);
    formatVarbind(mib, varbind, {});
  }
}

/** A fault in a MIB is a diagnostic, so here not even an error of ours may be thrown. */
export function mibTarget(): Target {
  const catalog = new ModuleCatalog([MIB_FOLDER]);
  return {
    seeds: [...listFiles(MIB_FOLDER).map((file) => readFileSync(file)), ...seedFiles('mib')],
    mutate: mutateText,
    run(input, note) {
      const text = toSourceText(input);
      const source = new Source('input', text);
      const modules = parseModules(text).map((parsed) => ({ parsed, source }));
      if (modules.length === 0) return note(shapeOf(explainNoModule(text).message));
      const mib = resolveModules(catalog.withImports(modules), 'newest');
      for (const { code, message } of mib.diagnostics) note(`${code} ${shapeOf(message)}`);
      for (const { parsed } of modules) {
        for (const node of mib.modules.get(parsed.name)?.symbols.values() ?? []) use(mib, node);
      }
    },
  };
}
