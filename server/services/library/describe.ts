import {
  type LibraryOverview,
  type MibDiagnostic,
  type MissingModule,
  type ModuleDetail,
  type ModuleSource,
  type ModuleSummary,
  STANDARD_MODULES,
} from '@/lib/api/library';
import { decodeProse } from '@/server/mib/sources/encoding';
import { unpackText } from './compile/packed-text';
import { type Edition, importsOf } from './edition';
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
  const { name, values, imports } = module.parsed;
  const identity = values.find(({ form }) => form === 'MODULE-IDENTITY');
  const first = identity ?? values.find(({ form }) => form !== 'label');
  return {
    ...toSummary(edition, module),
    oid: first && oidOf(edition, name, first.name),
    description: identity?.description && edition.sourceOf(module).read(identity.description),
    imports: importsOf(module).map((from) => ({
      module: from,
      names: imports.flatMap((each) => (each.module === from ? each.names : [])),
      state: edition.stateOf(from),
    })),
    dependants: edition.importers.get(name) ?? [],
    problems: toProblems(edition, module),
  };
}

export function toSource(edition: Edition, module: HeldModule): ModuleSource {
  const { name, types, values, imports } = module.parsed;
  const source = edition.sourceOf(module);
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
    imported: imports.flatMap(({ module: from, names }) =>
      names.map((imported) => ({
        name: imported,
        module: from,
        line: lineOf(edition, from, imported),
        oid: oidOf(edition, from, imported),
      })),
    ),
  };
}

export function revisionOf({ parsed }: HeldModule): string | undefined {
  return parsed.lastUpdated?.replace(/^(\d{4})(\d\d)(\d\d).*/, '$1-$2-$3');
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
  const { name, values } = module.parsed;
  const imports = importsOf(module);
  return {
    name,
    origin: module.origin,
    file: module.file,
    revision: revisionOf(module),
    enabled: edition.isEnabled(name),
    objects: values.filter(({ form }) => form !== 'label').length,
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

function lineOf(edition: Edition, moduleName: string, name: string): number | undefined {
  const module = edition.modules.get(moduleName);
  if (!module) return undefined;
  const isIt = (definition: { name: string }): boolean => definition.name === name;
  const definition = module.parsed.types.find(isIt) ?? module.parsed.values.find(isIt);
  return definition && edition.sourceOf(module).locate(definition.at).line;
}
