import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '@/lib/limits';
import { fixtureMibs } from '@/test/fixtures/mibs';
import { resolveModules } from '../resolve/resolve';
import { Source } from '../sources/source';
import { Lexer, lexerInput } from './lexer';
import { explainNoModule } from './no-module';
import type { ParseOptions } from './options';
import { parseModules } from './parser';

const fixture = (name: string) => readFileSync(join(fixtureMibs, name), 'latin1');
const wrap = (body: string) => `A DEFINITIONS ::= BEGIN\n${body}\nEND\n`;
const last = '\nlast OBJECT-IDENTITY DESCRIPTION "The last one." ::= { iso 2 }';
const object = (clauses: string) => `a OBJECT-TYPE ${clauses}\n::= { iso 1 }`;

function compile(text: string, options?: ParseOptions) {
  const source = new Source('file', text);
  const modules = parseModules(text, options).map((parsed) => ({ parsed, source }));
  return resolveModules(modules, 'newest');
}

describe('a tolerated fault costs nothing, and draws a warning where ^ is', () => {
  test.for([
    ['irregular-name', '^a_b OBJECT IDENTIFIER ::= { iso 1 }'],
    ['irregular-name', '^Capital OBJECT IDENTIFIER ::= { iso 1 }'],
    ['irregular-name', '^caf\xc3\xa9s OBJECT IDENTIFIER ::= { iso 1 }'],
    ['irregular-name', '^3com OBJECT IDENTIFIER ::= { iso 1 }'],
    ['irregular-name', '^INDEX OBJECT IDENTIFIER ::= { iso 1 }'],
    ['irregular-name', '^END OBJECT IDENTIFIER ::= { iso 1 }'],
    ['irregular-name', `^small ::= INTEGER\n${object('SYNTAX small')}`],
    ['irregular-name', object('SYNTAX INTEGER { up(1), ^STATUS(2) }')],
    ['irregular-name', object('SYNTAX INTEGER { ^admin down(2) }')],
    ['punctuation', object('SYNTAX INTEGER { up(1) ^down(2) }')],
    ['punctuation', object('SYNTAX INTEGER { up(1)^, }')],
    ['punctuation', object('SYNTAX INTEGER { up(1)^,, down(2) }')],
    ['punctuation', object('SYNTAX INTEGER { up(1) ^STATUS current')],
    ['punctuation', object('SYNTAX INTEGER { up(1) }^} STATUS current')],
    ['punctuation', object('SYNTAX INTEGER^; STATUS current')],
    ['punctuation', object('SYNTAX OCTET STRING (SIZE (4) ^STATUS current')],
    ['punctuation', object('DESCRIPTION ^"A 19" rack."')],
    ['punctuation', object('DESCRIPTION ^"Called "spare" by some."')],
    ['punctuation', object('DESCRIPTION ^"Never closed.')],
    ['punctuation', object('DESCRIPTION ^Never opened."')],
    ['punctuation', 'a OBJECT IDENTIFIER ^:= { iso 1 }'],
    ['punctuation', 'a OBJECT IDENTIFIER ::= ^iso 1 }'],
    ['punctuation', 'a OBJECT IDENTIFIER ::= { iso^, 1 }'],
    ['punctuation', 'a OBJECT IDENTIFIER ::= { iso 1 }^;'],
    ['punctuation', 'a OBJECT IDENTIFIER ::= { iso 1\n^T ::= INTEGER'],
    ['punctuation', `IMPORTS Counter FROM A\n^${object('')}`],
    ['punctuation', `IMPORTS Counter ^Gauge FROM A;\n${object('')}`],
    ['punctuation', `IMPORTS Counter^, FROM A;\n${object('')}`],
    ['punctuation', `IMPORTS Counter FROM A^; Gauge FROM A;\n${object('')}`],
    ['punctuation', `E ::= SEQUENCE { a INTEGER^, }\n${object('')}`],
    ['syntax', `E ::= SEQUENCE { a INTEGER, ^) }\n${object('')}`],
    ['syntax', 'a ^OBJECT-IDENTIFIER ::= { iso 1 }'],
    ['syntax', object('SYNTAX INTEGER (0..^0xff)')],
    ['irregular-comment', `^-- prose -- and more prose\n${object('')}`],
    ['irregular-comment', `^/* old OBJECT IDENTIFIER ::= { iso 9 } */\n${object('')}`],
    ['irregular-comment', `^-----\n${object('')}`],
  ])('%s: %s', ([code, marked]) => {
    const text = wrap(marked + last);
    const before = text.slice(0, text.indexOf('^')).split('\n');
    const { names, diagnostics } = compile(text.replace('^', ''));
    expect(
      [...names.values()].flatMap(({ parent, dotted }) => (parent ? dotted : [])).slice(0, 2),
    ).toEqual(['1.1', '1.2']);
    expect(names.get('last')!.description).toBe('The last one.');
    expect(diagnostics[0]).toMatchObject({
      code,
      line: before.length,
      column: before.at(-1)!.length + 1,
      mend: expect.any(String),
    });
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  });
});

test('labels and badly quoted text are kept as their author wrote them', () => {
  const syntax = 'SYNTAX INTEGER { admin  down(1), 10/100(2), 802.1x (3), 5(4) }';
  const node = compile(wrap(object(`${syntax} DESCRIPTION "A 19" rack."`))).names.get('a')!;
  const labels = node.syntax!.namedNumbers.map(({ name }) => name);
  expect(labels).toEqual(['admin down', '10/100', '802.1x', '5']);
  expect(node.description).toBe('A 19" rack.');
});

test("a draft's unassigned number is read as 0, as Net-SNMP reads it, and is an error", () => {
  const { names, diagnostics } = compile(wrap('a OBJECT IDENTIFIER ::= { iso xxx }'));
  expect(names.get('a')!.dotted).toBe('1.0');
  expect(diagnostics).toMatchObject([{ code: 'unassigned-arc', severity: 'error', column: 31 }]);
});

test.for([
  'Writer, et al.      [Page 4 ]\ndraft-ietf-kiln-mib-00.txt      June 2002',
  'Writer/Editor           4\nInternet Draft        February 2004',
  '  Writer        [page 4]\n\f\n      Kiln Management      June 2003',
])("a draft's page break is skipped: %j", (page) => {
  const { names } = compile(wrap(object(`SYNTAX INTEGER { a(1),\n\n${page}\n\n b(2) }`)));
  expect(names.get('a')!.syntax!.namedNumbers).toHaveLength(2);
});

test('a faulty clause costs only itself', () => {
  const { names, diagnostics } = compile(wrap(object('SYNTAX INTEGER (1..x) STATUS current')));
  expect(names.get('a')).toMatchObject({ dotted: '1.1', status: 'current', syntax: undefined });
  expect(diagnostics).toMatchObject([{ code: 'syntax', severity: 'error', line: 2, column: 34 }]);
});

test("an RFC's prose and page breaks are skipped, in code and in descriptions", () => {
  const page =
    '\n\n\nWriter          Standards Track        [Page 7]\n\f\nRFC 9999   A MIB   May 2001\n\n\n';
  const body = object(`SYNTAX INTEGER${page}  DESCRIPTION "One${page}    two."`);
  const { names, diagnostics } = compile(`4. Definitions\n${wrap(body)}5. Security`);
  expect(names.get('a')!.description).toBe('One\ntwo.');
  expect(diagnostics.map(({ code, line }) => `${code} ${line}`).sort()).toEqual([
    'stray-text 1',
    'stray-text 22',
    'stray-text 6',
  ]);
});

test('a module without END stops at the next one', () => {
  const { modules, diagnostics } = compile(`B DEFINITIONS ::= BEGIN\n${object('')}\n${wrap(last)}`);
  expect([...modules.values()].map(({ symbols }) => [...symbols.keys()])).toEqual([
    ['a'],
    ['last'],
  ]);
  expect(diagnostics).toMatchObject([{ code: 'missing-end', module: 'B' }]);
});

test('an HTML page is called one, even if it shows a MIB', () => {
  const page = `\n<!DOCTYPE html><html><pre>${wrap(last).replaceAll('"', '&quot;')}</pre>`;
  expect(parseModules(page)).toEqual([]);
  expect(explainNoModule(page)).toMatchObject({ code: 'html-page' });
  expect(explainNoModule('%PDF-1.7').message).toContain('PDF');
});

test("Net-SNMP's switches change comments, descriptions and underscores", () => {
  const text = wrap(`-- remark -- a_b OBJECT IDENTIFIER ::= { iso 1 }${last}`);
  expect(compile(text).diagnostics).toMatchObject([{ code: 'irregular-name' }]);
  expect(compile(text, { allowUnderscores: true }).diagnostics).toEqual([]);
  expect(compile(text, { commentToEndOfLine: true }).names.has('a_b')).toBe(false);
  expect(compile(text, { dropDescriptions: true }).names.get('last')!.description).toBeUndefined();
});

test('a flood of faults is cut short', () => {
  const [{ findings }] = parseModules(wrap(';'.repeat(5000)));
  expect(findings).toHaveLength(LIMITS.mibFindings + 1);
  expect(findings.at(-1)!.code).toBe('too-many-findings');
});

test.for(['"', 'DEFVAL { ', 'END '])('a long run of %s ends', (unit) => {
  const [{ values }] = parseModules(
    wrap(`a OBJECT-TYPE ${unit.repeat(20_000)}\n::= { iso 1 }${last}`),
  );
  expect(values.at(-1)!.name).toBe('last');
});

const pieces = [
  ...'"\'{}()[],;:=|.-',
  '::=',
  'END',
  'SYNTAX',
  'OBJECT',
  'OBJECT-TYPE',
  'FROM',
  'x',
  'X',
  '9',
];

describe.for(['KILN-MIB.txt', 'KILN-TC.txt', 'wheel.my'])('damage to %s', (name) => {
  const clean = fixture(name);
  const definitions = (text: string) =>
    parseModules(text).flatMap(({ types, values }) => [
      ...types.map((type) => type.name),
      ...values
        .filter(({ form }) => form !== 'label')
        .map((value) => `${value.name} ${JSON.stringify(value.oid)}`),
    ]);

  test('in one token costs at most one definition', () => {
    const whole = definitions(clean);
    const spans: [number, number][] = [];
    const lexer = new Lexer(lexerInput(clean), clean.indexOf('BEGIN') + 5);
    for (; lexer.kind !== 'end'; lexer.advance()) {
      const { start, end } = lexer;
      spans.push([start, end]);
      if (lexer.kind === 'string') spans.push([start, start + 1], [end - 1, end]);
    }
    fc.assert(
      fc.property(
        fc.constantFrom(...spans),
        fc.constantFrom('', ...pieces),
        ([start, end], piece) => {
          const left = new Set(
            definitions(`${clean.slice(0, start)} ${piece} ${clean.slice(end)}`),
          );
          expect(whole.filter((each) => !left.has(each)).length).toBeLessThanOrEqual(1);
        },
      ),
      { numRuns: 500 },
    );
  });

  test('of any kind never throws, and gives plain data', () => {
    const junk = fc.array(fc.constantFrom(...pieces, ' ', '\n', '\0', '\xe2', 'MACRO', 'IMPORTS'));
    const edits = fc.array(fc.tuple(fc.nat(clean.length), fc.nat(80), junk), { maxLength: 20 });
    fc.assert(
      fc.property(edits, (changes) => {
        const text = changes.reduce(
          (sofar, [at, length, added]) =>
            sofar.slice(0, at) + added.join('') + sofar.slice(at + length),
          clean,
        );
        const modules = parseModules(text);
        expect(JSON.parse(JSON.stringify(modules))).toEqual(modules);
        expect(compile(text).diagnostics.filter(({ line, mend }) => !line || !mend)).toEqual([]);
      }),
      { numRuns: 100 },
    );
  });
});
