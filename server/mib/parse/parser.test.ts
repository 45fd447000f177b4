import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fixtureMibs } from '@/test/fixtures/mibs';
import { resolveModules } from '../resolve/resolve';
import { Source } from '../sources/source';
import { parseModules } from './parser';

const kiln = readFileSync(join(fixtureMibs, 'KILN-MIB.txt'), 'latin1');
const parse = (body: string) => parseModules(`A DEFINITIONS ::= BEGIN\n${body}\nEND`)[0];
const last = '\nlast OBJECT IDENTIFIER ::= { iso 2 }';

test('a parsed module survives JSON, and holds no descriptions', () => {
  const modules = parseModules(kiln);
  expect(JSON.parse(JSON.stringify(modules))).toEqual(modules);
  expect(JSON.stringify(modules)).not.toContain('pottery');
});

test.for([
  'bad OBJECT IDENTIFIER ::= { iso 4294967296 }',
  'bad OBJECT-TYPE SYNTAX OBJECT IDENTIFIER',
  'bad MODULE-COMPLIANCE MODULE',
  'Bad ::= INTEGER (1..',
  '{',
])('"%s" does not cost the next definition', (fault) => {
  const module = parse(fault + last);
  expect(module.values.map(({ name }) => name)).toEqual(['last']);
  expect(module.findings).toMatchObject([{ code: 'syntax', severity: 'error' }]);
});

test('a comment ends at a second pair of dashes only where code follows', () => {
  const { types, findings } = parse(`
    -----------
    -- prose -- and more prose
    -- -- old OBJECT IDENTIFIER ::= { iso 1 }
    T ::= INTEGER { a(1), -- first -- b-c(2)-- second
    }`);
  expect(findings).toMatchObject([{ code: 'irregular-comment', severity: 'warning' }]);
  expect(types[0].syntax.namedNumbers!.map(({ name }) => name)).toEqual(['a', 'b-c']);
});

test('modules are found among prose, but not in comments or descriptions', () => {
  const modules = parseModules(`A stray " quote.
    -- OLD DEFINITIONS ::= BEGIN
    ONE -- a remark
    DEFINITIONS ::= BEGIN
      a OBJECT-IDENTITY DESCRIPTION "EXAMPLE DEFINITIONS ::= BEGIN END" ::= { iso 1 }
    END
    TWO { iso 2 } DEFINITIONS ::= BEGIN`);
  expect(modules.map(({ name, findings }) => [name, findings.map(({ code }) => code)])).toEqual([
    ['ONE', ['stray-text']],
    ['TWO', ['missing-end']],
  ]);
});

test('damage anywhere leaves the definitions before it, and places each diagnostic', () => {
  const [clean] = parseModules(kiln);
  const junk = fc.string({ unit: fc.constantFrom(...'"\'{}()-.,;:= \naZ9', 'END', '::=') });
  const place = fc.integer({ min: clean.values[0].at, max: kiln.length });
  fc.assert(
    fc.property(place, fc.nat(200), junk, (at, length, inserted) => {
      const text = kiln.slice(0, at) + inserted + kiln.slice(at + length);
      const [parsed] = parseModules(text);
      const before = clean.values.filter((value) => value.at < at).slice(0, -2);
      expect(parsed.values.slice(0, before.length)).toEqual(before);
      const mib = resolveModules([{ parsed, source: new Source('file', text) }], 'newest');
      expect(mib.diagnostics.filter(({ line, column }) => !(line! > 0 && column! > 0))).toEqual([]);
    }),
    { numRuns: 300 },
  );
});

test('identity, compliance and capabilities keep what they list', () => {
  const text = `A DEFINITIONS ::= BEGIN
    a MODULE-IDENTITY LAST-UPDATED "200102030000Z" ORGANIZATION "Pottery" CONTACT-INFO "Desk"
      DESCRIPTION "All." REVISION "200102030000Z" DESCRIPTION "Second." REVISION "9901010000Z"
      DESCRIPTION "First." ::= { iso 1 }
    must MODULE-COMPLIANCE DESCRIPTION "Must." MODULE MANDATORY-GROUPS { g, h }
      GROUP i DESCRIPTION "If hot."
      MODULE B OBJECT o SYNTAX INTEGER (1..2) WRITE-SYNTAX INTEGER (1) MIN-ACCESS read-only
      ::= { a 1 }
    can AGENT-CAPABILITIES PRODUCT-RELEASE "1.0" SUPPORTS B INCLUDES { g }
      VARIATION o ACCESS read-only CREATION-REQUIRES { p } DEFVAL { 2 } ::= { a 2 }
    END`;
  const spanOf = (prose: string) => [text.indexOf(prose), text.indexOf(prose) + prose.length];
  const [identity, compliance, capabilities] = parseModules(text)[0].values;
  expect(identity).toMatchObject({
    description: spanOf('All.'),
    organization: spanOf('Pottery'),
    contactInfo: spanOf('Desk'),
    revisions: [
      { date: '200102030000', description: spanOf('Second.') },
      { date: '199901010000', description: spanOf('First.') },
    ],
  });
  expect(compliance).toMatchObject({
    description: spanOf('Must.'),
    conformance: [
      { groups: ['g', 'h'], refinements: [{ kind: 'GROUP', description: spanOf('If hot.') }] },
      {
        module: 'B',
        refinements: [{ name: 'o', access: 'read-only', writeSyntax: { ranges: [{ max: '1' }] } }],
      },
    ],
  });
  expect(capabilities).toMatchObject({
    productRelease: spanOf('1.0'),
    conformance: [{ groups: ['g'], refinements: [{ creationRequires: ['p'] }] }],
  });
  expect(capabilities.access).toBeUndefined();
});
