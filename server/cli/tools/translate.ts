import { hasCode, MibdeckError } from '@/lib/errors';
import { formatOid, parseOid, type Oid } from '@/lib/oid';
import { resolveName } from '@/server/mib/names';
import { allMatches } from '@/server/mib/naming/best-match';
import { deepestNode, type Mib } from '@/server/mib/tree';
import { unknownNameText } from '@/server/netsnmp/error-text';
import { usageError, type Flags } from '@/server/netsnmp/getopt';
import { nameOptions } from '@/server/netsnmp/mib-options';
import type { Options } from '@/server/netsnmp/options';
import { formatName } from '@/server/netsnmp/output';
import { writtenDefinitions } from '@/server/netsnmp/translate/definitions';
import { detailLines } from '@/server/netsnmp/translate/details';
import { drawTree } from '@/server/netsnmp/translate/drawing';
import { listNames } from '@/server/netsnmp/translate/listing';
import { REPORT_FLAGS, type ReportOptions } from '@/server/netsnmp/translate/options';
import { invoke } from '../runner/invocation';
import { loadModules } from '../mib/load-modules';
import type { Log } from '../runner/log';
import { printError, printHint, printLines } from '../terminal';

export function run(args: string[]): Promise<number> {
  const operands = { usage: 'OID...', check: () => undefined };
  const flags: Flags<Options & ReportOptions> = REPORT_FLAGS;
  return invoke({ name: 'translate', offline: true, flags, operands }, args, (invocation) =>
    translate(invocation.options, invocation.operands, invocation.log),
  );
}

async function translate(
  settings: Options & ReportOptions,
  names: string[],
  log: Log,
): Promise<number> {
  const { report, details, output, json } = settings;
  if (names.length === 0 && !report) throw usageError('Missing object name');
  if (json && (report || details || settings.allMatches)) {
    throw usageError('--json does not go with -T. For definitions as JSON, use mibdeck mib dump.');
  }
  const outline = report === 'list' && names.length === 0;
  const mib = loadModules(settings, names, { outline, log });
  const lookUp = writtenDefinitions(mib, settings.parse);
  const draw = (oid: Oid): string[] => {
    const node = deepestNode(mib, oid);
    return node ? drawTree(mib, node, lookUp, settings.width) : [];
  };
  const describe = (oid: Oid): string[] => [
    formatName(mib, oid, output),
    ...(details ? detailLines(mib, oid, lookUp, settings.width) : []),
  ];

  const [first] = names;
  if (first === undefined) {
    if (report !== 'list') await printLines(draw([1]));
    else for (const lines of listNames(mib, settings.lists)) await printLines(lines);
    return 0;
  }
  if (settings.allMatches) {
    const found = allMatches(mib, first);
    if (found.length === 0) printError(noMatchText(first));
    for (const { oid } of found) await printLines(describe(oid));
    return found.length > 0 ? 0 : 1;
  }
  for (const [at, name] of names.entries()) {
    const oid = tryName(mib, name, settings);
    if (oid instanceof MibdeckError) return fail(name, oid, settings, log);
    if (json) {
      await printLines([
        JSON.stringify({ oid: formatOid(oid), name: formatName(mib, oid, output) }),
      ]);
    } else {
      const gap = at < names.length - 1 ? [''] : [];
      await printLines([...(report === 'tree' ? draw(oid) : describe(oid)), ...gap]);
    }
  }
  return 0;
}

function noMatchText(name: string): string {
  return `Unable to find a matching object identifier for "${name}"`;
}

function tryName(mib: Mib, name: string, options: Options): Oid | MibdeckError {
  const { bestMatch = 'never', namePrefix, nameSuffix, mibRoot } = options;
  try {
    // Even numbers that no agent could be sent have a name.
    const plain = namePrefix || nameSuffix || mibRoot ? undefined : parseOid(name);
    return plain ?? resolveName(mib, name, { ...nameOptions(options), bestMatch });
  } catch (error) {
    if (error instanceof MibdeckError) return error;
    throw error;
  }
}

/** snmptranslate has other words, and another exit code, for each way of reading a name. */
function fail(name: string, error: MibdeckError, { bestMatch }: Options, log: Log): number {
  if (bestMatch === 'always') {
    printError(noMatchText(name));
  } else if (bestMatch === 'never') {
    printError(`Unknown object identifier: ${name}`);
  } else if (hasCode(error, 'unknown-name') && !name.includes('::')) {
    log.write('err', unknownNameText(error.details.name, name));
  } else {
    log.write('err', `${name}: Unknown Object Identifier`);
  }
  printHint(`${error.message} ${error.hint ?? ''}`.trim());
  return bestMatch === 'always' ? 1 : 2;
}
