import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, truncateSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { LIMITS } from '@/lib/limits';
import { corpusPath, hasCorpus } from '@/test/corpus';
import {
  branch,
  fixtureMibs,
  folderWith,
  loadFixtureMib,
  moduleText,
  netSnmpEnvironment,
} from '@/test/fixtures/mibs';
import { loadMib } from './load';
import { deepestNamedNode, deepestNode, type Mib, type MibNode } from './tree';

const load = (files: Record<string, string | Buffer>, modules: string[]) =>
  loadMib({ directories: [folderWith(files)], modules });
const codes = (mib: Mib) => mib.diagnostics.map(({ code }) => code);

describe('our own modules', () => {
  const mib = loadFixtureMib();
  const node = (name: string) => mib.names.get(name)!;

  test('compile with the base modules, without a diagnostic', () => {
    expect(mib.diagnostics).toEqual([]);
    expect(mib.roots.map(({ name }) => name)).toEqual(['ccitt', 'iso', 'joint-iso-ccitt']);
  });

  test('each macro gives its kind of node', () => {
    expect(node('kiln').kind).toBe('module');
    expect(
      ['kilnState', 'kilnName', 'shelfTable', 'shelfEntry', 'shelfPots', 'kilnFired'].map(
        (name) => node(name).kind,
      ),
    ).toEqual(['node', 'scalar', 'table', 'row', 'column', 'notification']);
    expect(node('conformance').children.map(({ kind }) => kind)).toEqual([
      'group',
      'group',
      'compliance',
      'capabilities',
    ]);
  });

  test('an object keeps its clauses and refines its convention', () => {
    expect(node('kilnTarget')).toMatchObject({
      dotted: '1.3.6.1.4.1.32473.2.1.4',
      module: 'KILN-MIB',
      access: 'read-only',
      status: 'current',
      units: 'degrees',
      reference: 'The dial.',
      syntax: { name: 'Tenths', base: 'Integer32', ranges: [{ min: '0', max: '13000' }] },
    });
    expect(node('kilnName').syntax!.sizes).toEqual([
      { min: '0', max: '0' },
      { min: '4', max: '32' },
    ]);
    expect(node('kilnSwitches').syntax!.ranges).toEqual([{ min: '0', max: '65535' }]);
    expect(node('kilnAlarms').defaultValue).toBe('{ doorOpen }');
  });

  test('a chain of conventions passes on its hint and range', () => {
    expect(node('kilnHeat').syntax).toMatchObject({
      displayHint: 'd-1',
      description: 'A temperature.',
      ranges: [{ min: '-1000', max: '20000' }],
      conventions: [{ name: 'Heat' }, { name: 'Tenths' }],
    });
  });

  test("a description keeps its own layout and loses the file's", () => {
    expect(node('kiln').description).toBe(
      'An imaginary pottery kiln.\n\nIt has an object of every kind:\n  - scalars\n  - tables',
    );
  });

  test('an augmenting table has the index of the row that it augments', () => {
    expect(node('glazeEntry').augments!.node).toBe(node('shelfEntry'));
    for (const name of ['glazeTable', 'glazeEntry', 'glazeCoats']) {
      expect(node(name).index!.map((part) => [part.node!.name, part.implied])).toEqual([
        ['shelfPhase', false],
        ['shelfOwner', false],
        ['shelfName', true],
      ]);
    }
  });

  test('a trap lies at its enterprise, 0 and its number', () => {
    expect(node('wheelStalled').dotted).toBe('1.3.6.1.4.1.32473.3.0.7');
    expect(node('wheelStalled').objects![0].node).toBe(node('pedalPresses'));
    const oid = [...node('wheel').oid, 0, 99];
    expect(deepestNode(mib, oid)).toMatchObject({ name: '0', named: false });
    expect(deepestNamedNode(mib, oid)).toBe(node('wheel'));
  });

  test('SMIv2 wins a shared OID, and the other module keeps its symbol', () => {
    expect(node('ifType').module).toBe('IF-MIB');
    expect(mib.modules.get('RFC1213-MIB')!.symbols.get('ifType')).toBe(node('ifType'));
  });
});

describe('finding modules', () => {
  test('only the wanted ones and their imports load, whatever their files are called', () => {
    const mib = loadMib({ directories: [fixtureMibs, '/no/such/folder'], modules: ['WHEEL-MIB'] });
    expect([...mib.modules.keys()]).toEqual(['RFC1155-SMI', 'RFC-1212', 'RFC-1215', 'WHEEL-MIB']);
    expect(mib.diagnostics).toEqual([]);
  });

  test.for<'ALL' | string[]>(['ALL', ['IF-MIB']])('a later directory wins for %s', (modules) => {
    const directories = [
      folderWith({ 'IF-MIB.txt': moduleText('IF-MIB', branch('mine', 'iso 7')) }),
      folderWith({ other: moduleText('IF-MIB', branch('mine', 'iso 8')) }),
    ];
    expect(loadMib({ directories, modules }).names.get('mine')!.dotted).toBe('1.8');
  });

  test('the newer revision wins, unless the first loaded is asked for', () => {
    const dated = (name: string, date: string) =>
      moduleText(name, `shared MODULE-IDENTITY LAST-UPDATED "${date}" ::= { iso 9 }`);
    const files = { a: dated('OLD', '9912310000Z'), b: dated('NEW', '200101010000Z') };
    const options = { directories: [folderWith(files)], modules: ['OLD', 'NEW'] };
    expect(loadMib(options).names.get('shared')!.module).toBe('NEW');
    const first = loadMib({ ...options, precedence: 'first-loaded' });
    expect(first.names.get('shared')!.module).toBe('OLD');
  });

  test('a missing module, a stray file and an oversized file are each reported', () => {
    const folder = folderWith({ README: 'Some words.', huge: '' });
    truncateSync(join(folder, 'huge'), LIMITS.mibFileBytes + 1);
    const directories = [folder];
    expect(codes(loadMib({ directories, modules: 'ALL' }))).toEqual([
      'no-module',
      'file-too-large',
    ]);
    expect(codes(load({}, ['ABSENT-MIB']))).toEqual(['missing-module']);
  });

  test('a folder, a named pipe and a socket among the files are passed over', async () => {
    const folder = folderWith({ a: moduleText('A', branch('oak', 'iso 9')) });
    mkdirSync(join(folder, 'below'));
    execFileSync('mkfifo', [join(folder, 'pipe')]);
    const socket = createServer().listen(join(folder, 's'));
    onTestFinished(() => void socket.close());
    await once(socket, 'listening');
    for (const modules of ['ALL', ['A']] as const) {
      const mib = loadMib({ directories: [folder], modules });
      expect([mib.names.get('oak')?.dotted, mib.diagnostics]).toEqual(['1.9', []]);
    }
  });

  test.for(['utf8', 'utf16le'] as const)('a module far down a file is found, in %s', (encoding) => {
    const long = moduleText('A', '-- DEFINITIONS follow\n'.repeat(9) + '-- à\n'.repeat(5000));
    const text = `${long}\n${moduleText('B', `${'-- à\n'.repeat(5000)}${branch('oak', 'iso 9')}`)}`;
    const mib = load({ both: Buffer.from(text, encoding) }, ['B']);
    expect(mib.names.get('oak')?.dotted).toBe('1.9');
  });

  const clean = readFileSync(join(fixtureMibs, 'wheel.my'), 'utf8').replace('turning', 'à fond');
  test.for<[string, Buffer]>([
    ['a BOM and CRLF', Buffer.from(`\ufeff${clean.replaceAll('\n', '\r\n')}`)],
    ['CR and Ctrl-Z', Buffer.from(`${clean.replaceAll('\n', '\r')}\x1a`)],
    ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['Latin-1', Buffer.from(clean, 'latin1')],
  ])('a file saved with %s reads like a clean one', ([, file]) => {
    const mib = load({ file }, ['WHEEL-MIB']);
    expect(mib.diagnostics).toEqual([]);
    expect(mib.names.get('wheelStalled')!.description).toBe('The wheel has stopped à fond.');
  });
});

describe('faulty modules', () => {
  test('a missing import costs only what lies beneath it, and is reported once', () => {
    const body = `IMPORTS gone, Gone FROM GONE-MIB;\n${branch('lost', 'gone 1')}
      kept OBJECT-TYPE SYNTAX Gone ::= { iso 5 }`;
    const mib = load({ a: moduleText('A', body) }, ['A']);
    expect([...mib.modules.get('A')!.symbols.keys()]).toEqual(['kept']);
    expect(mib.names.get('kept')!.syntax).toMatchObject({ name: 'Gone', base: 'unknown' });
    expect(mib.diagnostics).toMatchObject([
      { code: 'missing-module', severity: 'error', module: 'A', line: 2, column: 25 },
    ]);
  });

  test('a successor stands in for an early module', () => {
    const body = `IMPORTS mgmt FROM RFC1065-SMI; ${branch('old', 'mgmt 9')}`;
    const mib = load({ a: moduleText('A', body) }, ['A']);
    expect(mib.names.get('old')!.dotted).toBe('1.3.6.1.2.9');
    expect(codes(mib)).toEqual(['superseded-module']);
  });

  test('cycles of imports, OIDs, types and AUGMENTS end', () => {
    const a = `IMPORTS b, ghost FROM B; ${branch('a', 'b 1')} T ::= T
      row OBJECT-TYPE SYNTAX T AUGMENTS { row } ::= { iso 4 }`;
    const b = `IMPORTS a, ghost FROM A; ${branch('b', 'a 1')}`;
    const mib = load({ both: moduleText('A', a) + moduleText('B', b) }, ['A']);
    expect(codes(mib)).toEqual(['missing-import', 'missing-import', 'oid-cycle', 'type-cycle']);
    expect(mib.names.get('row')!.index).toBeUndefined();
  });

  test('an INDEX of more parts than an OID has arcs is left out, and its row stays', () => {
    const withParts = (count: number) => {
      const index = `INDEX { ${Array<string>(count).fill('INTEGER').join(', ')} }`;
      const row = `row OBJECT-TYPE SYNTAX INTEGER ${index} ::= { iso 9 }`;
      return load({ a: moduleText('A', row) }, ['A']);
    };
    expect(withParts(128).names.get('row')!.index).toHaveLength(128);
    const { names, diagnostics } = withParts(129);
    expect(names.get('row')).toMatchObject({ dotted: '1.9', index: undefined });
    expect(diagnostics).toMatchObject([{ message: 'The INDEX has more than 128 parts.' }]);
  });

  test('a very long chain of parents stops at the longest OID', () => {
    const chain = Array.from({ length: 30_000 }, (_, n) => branch(`n${n + 1}`, `n${n} 1`));
    const mib = load({ a: moduleText('A', chain.reverse().join('') + branch('n0', '1 1')) }, ['A']);
    expect(mib.names.get('n126')!.oid).toHaveLength(LIMITS.typedArcs);
    expect(codes(mib)).toEqual(['bad-oid']);
  });
});

test("Debian's own modules load as far as their imports allow", () => {
  const mib = loadMib({ directories: ['/usr/share/snmp/mibs'], modules: 'ALL' });
  expect(mib.names.get('laLoad')!.dotted).toBe('1.3.6.1.4.1.2021.10.1.3');
  expect(mib.names.get('nsExtendCommand')!.kind).toBe('column');
});

test.skipIf(!hasCorpus)('the standard modules compile to the OIDs that snmptranslate gives', () => {
  const directory = corpusPath('mibs', 'standard');
  const mib = loadMib({ directories: [directory], modules: 'ALL' });
  expect(mib.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);

  const listing = execFileSync('snmptranslate', ['-M', directory, '-m', 'ALL', '-Tz'], {
    env: netSnmpEnvironment(),
    encoding: 'utf8',
    stdio: 'pipe',
  });
  const theirs = [...listing.matchAll(/^"(\S+)"\t+"(\S+)"$/gm)]
    .filter(([, name]) => !name.includes('#'))
    .map(([, name, oid]) => `${name} ${oid}`);
  const ours = [...mib.modules.values()].flatMap(({ symbols }) =>
    [...symbols].map(([name, node]: [string, MibNode]) => `${name} ${node.dotted}`),
  );
  expect(new Set(ours)).toEqual(new Set(theirs));
});
