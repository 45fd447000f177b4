import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runMibdeck } from '@/test/commands';
import { folderWith } from '@/test/fixtures/mibs';

const TOP = 'TOP DEFINITIONS ::= BEGIN top OBJECT IDENTIFIER ::= { iso 3 9 } END';
const below = (name: string, ...definitions: string[]) =>
  [`${name} DEFINITIONS ::= BEGIN`, 'IMPORTS top FROM TOP;', ...definitions, 'END'].join('\n');
const GOOD = 'good OBJECT IDENTIFIER ::= { top 1 }';
const LOST = '  lost OBJECT IDENTIFIER ::= { nowhere 1 }';

test('check finds imports in the given files, their folders and the MIB directories', async () => {
  const file = join(folderWith({ a: below('A', GOOD) }), 'a');
  const other = folderWith({ 'top.my': TOP, b: below('B', GOOD), c: below('C', LOST) });
  for (const words of [[file, join(other, 'top.my')], [join(other, 'b')], ['-M', other, file]]) {
    expect(await runMibdeck(['mib', 'check', ...words])).toEqual({
      code: 0,
      stdout: '',
      stderr: '',
    });
  }
  const alone = await runMibdeck(['mib', 'check', file]);
  expect(alone.code).toBe(1);
  expect(alone.stdout).toContain(
    `${file}:2:18: error: The imported module TOP is missing. Load TOP`,
  );
});

test('check reports each revision of a module, and each file that is no MIB', async () => {
  const folder = folderWith({ t: TOP, a1: below('A', LOST), a2: below('A', GOOD, LOST), e: '' });
  const files = ['e', 'absent', 'a1', 'a2'].map((name) => join(folder, name));
  const { code, stdout } = await runMibdeck(['mib', 'check', ...files]);
  expect(code).toBe(1);
  expect(stdout.match(/\w+:\d+:\d+: \w+/g)).toEqual([
    'e:1:1: error',
    'absent:1:1: error',
    'a1:3:3: error',
    'a2:4:3: error',
  ]);
});

test('dump lists what each module defines, and goes on past bad ones', async () => {
  const folder = folderWith({
    t: TOP,
    'first.my': below('A', GOOD, LOST),
    b: below('B', 'same OBJECT IDENTIFIER ::= { top 1 }', 'same OBJECT IDENTIFIER ::= { top 2 }'),
  });
  const dump = (...words: string[]) => runMibdeck(['mib', 'dump', '-M', folder, ...words]);
  const { code, stdout, stderr } = await dump('NONE', 'first', 'B');
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { module: 'A', name: 'good', oid: '1.3.9.1', line: 3 },
    { module: 'B', name: 'same', oid: '1.3.9.1' },
    { module: 'B', name: 'same', oid: '1.3.9.2', line: 4 },
  ]);
  expect(stderr).toMatch(/NONE.*\n.*first\.my:4:3: error/);
  expect(code).toBe(1);
  expect(await dump('B')).toMatchObject({ code: 0, stderr: '' });
});
