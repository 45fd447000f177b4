import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { netSnmpEnvironment } from '@/test/fixtures/mibs';
import { mibDirectories, mibModules } from './mib-search';

/** The lists that snmptranslate says it searches. */
function netSnmpLists(env: Record<string, string>, options: string[]) {
  const { stderr } = spawnSync('snmptranslate', ['-Dinit_mib', ...options, '.1.3'], {
    env: { ...netSnmpEnvironment(), ...env },
    encoding: 'utf8',
  });
  const list = (name: string) =>
    new RegExp(`Seen ${name}: Looking in '(.*)'`).exec(stderr)![1].split(':').filter(Boolean);
  return { directories: list('MIBDIRS'), modules: list('MIBS') };
}

test.for<[string | undefined, string | undefined]>([
  [undefined, undefined],
  ['a:b', undefined],
  ['+a', undefined],
  ['-a', undefined],
  [undefined, '+c:d'],
  [undefined, '-c'],
  ['a', 'c'],
  ['a', '+c'],
  ['+a', '-c'],
])('the variable %s and the option %s mean what they do to Net-SNMP', ([variable, option]) => {
  const env = { HOME: '/home/ops', ...(variable && { MIBDIRS: variable, MIBS: variable }) };
  expect({ directories: mibDirectories(env, option), modules: mibModules(env, option) }).toEqual(
    netSnmpLists(env, option ? ['-M', option, '-m', option] : []),
  );
});

test('an empty list means none, and ALL anywhere means all', () => {
  expect(mibDirectories({ MIBDIRS: '' })).toEqual([]);
  expect(mibModules({}, '')).toEqual([]);
  expect(mibModules({}, ':')).toEqual([]);
  expect(mibModules({ MIBS: '+ALL' })).toBe('ALL');
});
