import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { baseDirectory } from '@/server/mib/sources/base';
import { runCommand, runMibdeck } from '@/test/commands';
import { corpusPath, hasCorpus } from '@/test/corpus';
import { fixtureMibs, folderWith } from '@/test/fixtures/mibs';

const FIXTURES = `-M ${baseDirectory()}:${fixtureMibs} -m SNMPv2-MIB:KILN-MIB`;

// As for a user, only the first run with a set of modules compiles them.
const cache = mkdtempSync(join(tmpdir(), 'mibdeck-cache-'));
afterAll(() => rmSync(cache, { recursive: true }));

/** Net-SNMP complains of the base modules' text, so only the last line of errors is compared. */
async function expectSame(line: string) {
  const words = line.split(' ');
  const [ours, theirs] = await Promise.all([
    runMibdeck(['translate', ...words], { XDG_CACHE_HOME: cache }),
    runCommand('snmptranslate', words),
  ]);
  expect(ours.stdout).toBe(theirs.stdout);
  expect(ours.code).toBe(theirs.code);
  if (ours.code) expect(ours.stderr.split('\n').at(-2)).toBe(theirs.stderr.split('\n').at(-2));
}

test.for([
  '.1.3.6.1.2.1.1.5.0 1.3.6.1.4.1.99.1 .1 .1.3.99',
  '-On SNMPv2-MIB::sysName.0 .iso.org.dod IF-MIB::ifDescr.3',
  '-Of .1.3.6.1.2.1.1.5.0 .1.3.99 .1 KILN-MIB::shelfPots.1.1.97.98',
  '-Os .1.3.6.1.2.1.1.5.0 .1.3.99 KILN-MIB::shelfPots.1.1.97.98',
  '-On -OS -IR sysName.0 system.sysDescr',
  '-Ib sys.*ontact',
  '-Ib KILNSER',
  '-Ib ontac',
  '.5.3 1.40 SNMPv2-MIB:sysName',
  '.1.3.nope',
  '-Td SNMPv2-MIB::sysName.0 SNMPv2-MIB::system SNMPv2-MIB::sysOREntry KILN-MIB::shelfPots',
  '-Td -On -Pd SNMPv2-MIB::sysName',
  '-Tp SNMPv2-MIB::system KILN-MIB::kiln',
  'nope',
  '-IR nope',
  '-Ib no.*pe!',
  'SNMPv2-MIB::nope',
  'NO-MIB::nope',
])('translate %s is as snmptranslate', (line) => expectSame(`${FIXTURES} ${line}`));

describe.skipIf(!hasCorpus)('with the standard modules', () => {
  test.for([
    '-m ALL -Td IF-MIB::ifXEntry IF-MIB::linkUp IP-MIB::ipAddressStatus IF-MIB::ifMIB',
    '-m ALL -Tz',
    '-m ALL -Tp',
    '-m ALL -Ib vacm.*model',
    '-m IF-MIB -Ib if.*octets',
    '-m IF-MIB -On SNMP-VIEW-BASED-ACM-MIB::vacmGroupName.3."ops"',
  ])('translate %s is as snmptranslate', (line) =>
    expectSame(`-M ${corpusPath('mibs/standard')} ${line}`),
  );
});

test('runs that share a cache agree, at once and afterwards', async () => {
  const XDG_CACHE_HOME = folderWith();
  const words = ['translate', '-M', fixtureMibs, '-m', 'ALL', '-Td', 'shelfPots.1."a"."b"'];
  const run = () => runMibdeck(words, { XDG_CACHE_HOME });
  const cold = await Promise.all([run(), run()]);
  expect(cold[0].stdout).toContain('KILN-MIB::shelfPots');
  expect(readdirSync(join(XDG_CACHE_HOME, 'mibdeck', 'mibs'))).toHaveLength(1);
  expect([...cold, await run()]).toEqual(Array(3).fill(cold[0]));
});

test('the -P switches change how modules are read', async () => {
  const folder = folderWith({
    a: `A DEFINITIONS ::= BEGIN
      first OBJECT IDENTIFIER ::= { iso 3 9 }
      -- note -- late OBJECT IDENTIFIER ::= { iso 3 8 }
      an_x OBJECT IDENTIFIER ::= { iso 3 7 }
      lost OBJECT IDENTIFIER ::= { nowhere 1 } END`,
    b: 'B DEFINITIONS ::= BEGIN second OBJECT IDENTIFIER ::= { iso 3 9 } END',
  });
  const run = (...words: string[]) => runMibdeck(['translate', '-M', folder, '-mA:B', ...words]);
  expect(await run('1.3.9', '1.3.8')).toMatchObject({
    stdout: 'A::first\n\nA::late\n',
    stderr: '',
  });
  expect((await run('-PR', '1.3.9')).stdout).toBe('B::second\n');
  expect((await run('-Pc', 'late')).code).toBe(2);
  expect((await run('-Pe', '1.3')).stderr).toMatch(/^\S+a:5:\d+: error: nowhere.*\n$/);
  expect((await run('-Pw', '1.3')).stderr).not.toContain('an_x');
  expect((await run('-PW', '1.3')).stderr).toContain('an_x');
  expect((await run('-PWu', '1.3')).stderr).not.toContain('an_x');
  expect((await run('-Pz', '1.3')).stderr).toBe('The option -Pz is not supported.\n');
});
