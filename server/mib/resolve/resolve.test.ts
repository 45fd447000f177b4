import { describe, expect, test } from 'vitest';
import { branch, folderWith, moduleText } from '@/test/fixtures/mibs';
import { loadMib } from '../load';
import { parseModules } from '../parse/parser';
import { Source } from '../sources/source';
import type { Precedence } from './precedence';
import { resolveModules } from './resolve';

function resolve(bodies: Record<string, string>, precedence: Precedence = 'newest') {
  const modules = Object.entries(bodies).map(([name, body]) => {
    const text = moduleText(name, body);
    return { parsed: parseModules(text)[0], source: new Source(`${name}-file.my`, text) };
  });
  return resolveModules(modules, precedence);
}

describe('a faulty import', () => {
  const child = branch('child', 'top 5');
  const inferred = { code: 'inferred-import', severity: 'warning', module: 'A', line: 2 };

  test.for(['', 'IMPORTS top FROM C; ', 'IMPORTS top FROM B-file; '])(
    '"%s" has one reading',
    (imports) => {
      const mib = resolve({ A: imports + child, B: branch('top', 'iso 3'), C: '' });
      expect(mib.names.get('child')!.dotted).toBe('1.3.5');
      expect(mib.diagnostics).toMatchObject([
        { ...inferred, mend: expect.stringContaining('from B') },
      ]);
    },
  );

  test('is not guessed at when there are two readings', () => {
    const mib = resolve({ A: child, B: branch('top', 'iso 3'), C: branch('top', 'iso 4') });
    expect(mib.names.has('child')).toBe(false);
    expect(mib.diagnostics).toMatchObject([{ code: 'unknown-parent', severity: 'error' }]);
  });

  test("of a missing module is not filled with another vendor's name", () => {
    const mib = resolve({ A: `IMPORTS top FROM GONE; ${child}`, B: branch('top', 'iso 3') });
    expect(mib.names.has('child')).toBe(false);
    expect(mib.diagnostics).toMatchObject([{ code: 'missing-module', severity: 'error' }]);
  });

  test.for([
    '',
    'IMPORTS enterprises, TruthValue FROM RFC-1212;',
    'IMPORTS enterprises, TruthValue FROM SNMPv2-SMI-v1;',
  ])('"%s" brings in the base modules that it needs', (imports) => {
    const text = moduleText(
      'A',
      `${imports} a OBJECT-TYPE SYNTAX TruthValue ::= { enterprises 7 }`,
    );
    const mib = loadMib({ directories: [folderWith({ text })], modules: ['A'] });
    expect(mib.names.get('a')).toMatchObject({
      dotted: '1.3.6.1.4.1.7',
      syntax: { base: 'INTEGER' },
    });
    expect(mib.diagnostics[0]).toMatchObject(inferred);
    expect(mib.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  });
});

test('a name used twice keeps both nodes, and stands for the first', () => {
  const A =
    branch('twice', 'iso 1') +
    branch('a', 'twice 1') +
    branch('twice', 'iso 2') +
    branch('b', 'twice 2');
  const { names, roots, diagnostics } = resolve({ A });
  expect(['twice', 'a', 'b'].map((name) => names.get(name)!.dotted)).toEqual([
    '1.1',
    '1.1.1',
    '1.1.2',
  ]);
  expect(roots[1].children.map(({ name }) => name)).toEqual(['twice', 'twice']);
  expect(diagnostics).toMatchObject([{ code: 'duplicate-definition', line: 4 }]);
});

test.for([
  ['first-loaded', 'early'],
  ['last-loaded', 'late'],
] as const)('under %s an OID is named %s', ([precedence, name]) => {
  const mib = resolve({ A: branch('early', 'iso 1'), B: branch('late', 'iso 1') }, precedence);
  expect(mib.roots[1].children[0].name).toBe(name);
});
