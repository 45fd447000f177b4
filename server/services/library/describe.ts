import {
  type LibraryOverview,
  type MibDiagnostic,
  type MissingModule,
  type ModuleDetail,
  type ModuleSource,
  type ModuleSummary,
  STANDARD_MODULES,
} from '@/lib/api/library';
import type { Import } from '@/server/mib/parse/ast';
import { decodeProse } from '@/server/mib/sources/encoding';
import { unpackText } from './compile/packed-text';
import type { Edition } from './edition';
import type { HeldModule } from './holdings';

export function toOverview(edition: Edition, version: number): LibraryOverview {
  const { folders, skipped } = edition.holdings.mounted;
  return {
    version,
    modules: [...edition.modules.values()].map((module) => toSummary(edition, module)),
    missing: missingModules(edition),
    missingStandard: STANDARD_MODULES.filter((name) => !edition.modules.has(name)),
    folders: [...folders],
    skipped: [...skipped],
  };
}

export function missingModules(edition: Edition): MissingModule[] {
  return [...edition.importers]
    .filter(([name, neededBy]) => neededBy.length > 0 && edition.stateOf(name) !== 'present')
    .map(([name, neededBy]) => ({ name, neededBy, disabled: edition.modules.has(name) }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

export function toDetail(edition: Edition, module: HeldModule): ModuleDetail {
  const { parsed, source } = edition.linker.unpack(module);
  const { name, values, imports } = parsed;
  const identity = values.find(({ form }) => form === 'MODULE-IDENTITY');
  const first = identity ?? values.find(({ form }) => form !== 'label');
  return {
    ...toSummary(edition, module),
    oid: first && oidOf(edition, name, first.name),
    description: identity?.description && source.read(identity.description),
    imports: module.head.imports.map((from) => ({
      module: from,
      names: imports.flatMap((each) => (each.module === from ? each.names : [])),
      state: edition.stateOf(from),
    })),
    dependants: edition.importers.get(name) ?? [],
    problems: toProblems(edition, module),
  };
}

export function toSource(edition: Edition, module: HeldModule): ModuleSource {
  const { parsed, source } = edition.linker.unpack(module);
  const { name, types, values, imports } = parsed;
  return {
    name,
    file: module.file,
    text: decodeProse(unpackText(module.text.packed)),
    problems: toProblems(edition, module),
    definitions: [...types, ...values]
      .sort((a, b) => a.at - b.at)
      .map((each) => ({
        name: each.name,
        ...source.locate(each.at),
        oid: oidOf(edition, name, each.name),
      })),
    imported: imports.flatMap((each) => toImported(edition, each)),
  };
}

export function revisionOf({ head }: HeldModule): string | undefined {
  return head.lastUpdated?.replace(/^(\d{4})(\d\d)(\d\d).*/, '$1-$2-$3');
}

export function countProblems(
  edition: Edition,
  module: HeldModule,
): Pick<ModuleSummary, 'errors' | 'warnings'> {
  const problems = edition.problemsOf(module);
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  return { errors, warnings: problems.length - errors };
}

function toSummary(edition: Edition, module: HeldModule): ModuleSummary {
  const { name, imports, objects } = module.head;
  return {
    name,
    origin: module.origin,
    file: module.file,
    revision: revisionOf(module),
    enabled: edition.isEnabled(name),
    objects,
    imports: imports.length,
    missing: imports.filter((imported) => edition.stateOf(imported) !== 'present'),
    dependants: edition.importers.get(name)?.length ?? 0,
    ...countProblems(edition, module),
  };
}

function toProblems(edition: Edition, module: HeldModule): MibDiagnostic[] {
  return edition
    .problemsOf(module)
    .map(({ code, severity, message, mend, line, column }) => ({
      code,
      severity,
      message,
      mend,
      line,
      column,
    }))
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
}

function oidOf({ mib }: Edition, module: string, name: string): string | undefined {
  return mib.modules.get(module)?.symbols.get(name)?.dotted;
}

/** The names that a module takes from another, each with its place there. */
function toImported(edition: Edition, { module: from, names }: Import): ModuleSource['imported'] {
  const module = edition.modules.get(from);
  const home = module && edition.linker.unpack(module);
  const definitions = home ? [...home.parsed.types, ...home.parsed.values] : [];
  return names.map((name) => {
    const definition = definitions.find((each) => each.name === name);
    const line = definition && home?.source.locate(definition.at).line;
    return { name, module: from, line, oid: oidOf(edition, from, name) };
  });
}
