import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadMib } from '@/server/mib/load';
import { parseModules } from '@/server/mib/parse/parser';
import { baseDirectory } from '@/server/mib/sources/base';
import { toSourceText } from '@/server/mib/sources/encoding';
import type { Mib } from '@/server/mib/tree';
import type { Case, Context } from '../case';
import { atLeast, atMost, figure, type Row } from '../report';
import { unpackMibs } from './archive';
import { countModules, isAmbiguous, lacksImport, type Counted } from './unrepaired-census';

export const UNREPAIRED_CASE: Case = { name: 'mibs/unrepaired', run };

async function run({ corpus, scratch }: Context): Promise<Row[]> {
  if (!corpus) {
    const checks = [{ result: 'skipped' }];
    return [{ title: 'Unrepaired MIBs', measured: 'Needs MIBDECK_CORPUS', checks }];
  }
  const vendors = unpackMibs(corpus, 'unrepaired.tar.gz', scratch);
  const repaired = unpackMibs(corpus, 'ietf-and-cisco.tar.gz', scratch);
  const mib = loadMib({ directories: vendors, modules: 'ALL' });
  const counted = census(vendors);
  const alone = [...counted].map(([module, found]) =>
    compare(mib, [module], netSnmpOids(vendors, module, scratch), found),
  );
  const library = loadMib({ directories: repaired, modules: 'ALL' });
  const together = compare(
    library,
    [...library.modules.keys()],
    netSnmpOids(repaired, 'ALL', scratch),
  );
  return [
    completeness(mib, vendors, counted),
    agreement('Unrepaired MIBs', alone.flat()),
    agreement('IETF and Cisco MIBs', together),
  ];
}

function filesIn(directories: string[]): Buffer[] {
  return directories.flatMap((directory) =>
    readdirSync(directory, { withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ name }) => readFileSync(join(directory, name))),
  );
}

function census(directories: string[]): Map<string, Counted> {
  return new Map(
    filesIn(directories).flatMap((file) => [...countModules(file.toString('latin1'))]),
  );
}

function completeness(mib: Mib, directories: string[], counted: Map<string, Counted>): Row {
  const all = new Map([...census([baseDirectory()]), ...counted]);
  const parsed = filesIn(directories).flatMap((file) => parseModules(toSourceText(file)));
  const types = new Map(parsed.map((each) => [each.name, each.types.map(({ name }) => name)]));
  let definitions = 0;
  let whole = 0;
  for (const [module, found] of counted) {
    const due = [...found.values.keys()].filter((name) => !lacksImport(all, module, name));
    const lost = [
      ...due.filter((name) => !mib.modules.get(module)?.symbols.has(name)),
      ...[...found.types].filter((name) => !types.get(module)?.includes(name)),
    ];
    definitions += due.length + found.types.size;
    if (lost.length === 0) whole++;
    else console.error(`  ${module} lacks ${lost.length}: ${lost.slice(0, 3).join(', ')}`);
  }
  return {
    title: 'Unrepaired MIBs: modules that yield every definition',
    measured: `${whole} of ${counted.size} modules, with ${definitions} definitions`,
    checks: [atLeast((100 * whole) / counted.size, 99.5, '%')],
  };
}

type Verdict = 'same' | 'different' | 'ambiguous';

/** A verdict for each name of these modules that snmptranslate lists too. */
function compare(
  mib: Mib,
  modules: string[],
  theirs: Map<string, string[]>,
  found?: Counted,
): Verdict[] {
  const ours = new Map<string, string[]>();
  for (const module of modules) {
    for (const [name, { dotted }] of mib.modules.get(module)?.symbols ?? []) {
      ours.set(name, [...(ours.get(name) ?? []), dotted]);
    }
  }
  return [...ours].flatMap(([name, oids]): Verdict[] => {
    const expected = theirs.get(name);
    if (!expected) return [];
    if (oids.some((oid) => expected.includes(oid))) return ['same'];
    console.error(`  ${name} is ${oids.join(', ')}, not ${expected.join(', ')}`);
    return [found && isAmbiguous(found, name) ? 'ambiguous' : 'different'];
  });
}

function agreement(title: string, verdicts: Verdict[]): Row {
  if (verdicts.length === 0) throw new Error('snmptranslate listed none of the names.');
  const count = (verdict: Verdict): number => verdicts.filter((each) => each === verdict).length;
  return {
    title: `${title}: OIDs that differ from snmptranslate's`,
    measured: `${verdicts.length} names compared`,
    checks: [
      atMost(count('different'), 0, ' with one reading'),
      figure(count('ambiguous'), ' beneath a name that is defined twice'),
    ],
  };
}

function netSnmpOids(directories: string[], modules: string, home: string): Map<string, string[]> {
  const path = [baseDirectory(), ...directories].join(':');
  const { stdout, error } = spawnSync('snmptranslate', ['-Pu', '-M', path, '-m', modules, '-Tz'], {
    env: { ...process.env, HOME: home, SNMPCONFPATH: home, SNMP_PERSISTENT_DIR: home },
    stdio: ['ignore', 'pipe', 'ignore'],
    encoding: 'latin1',
    maxBuffer: 2 ** 28,
  });
  if (error) throw error;
  const oids = new Map<string, string[]>();
  for (const [, name = '', oid = ''] of stdout.matchAll(/^"(\S+)"\t+"(\S+)"$/gm)) {
    oids.set(name, [...(oids.get(name) ?? []), oid]);
  }
  return oids;
}
