import { expect, test } from 'vitest';
import { loadFixtureMib } from '@/test/fixtures/mibs';
import { completeName, resolveName } from './names';

const mib = loadFixtureMib();
const KILN = '1.3.6.1.4.1.32473.2';

test.for([
  ['1.3.6.1', '1.3.6.1'],
  [' .1.3.4294967295 ', '1.3.4294967295'],
  ['.1', '1'],
  ['mib-2', '1.3.6.1.2.1'],
  ['RFC1213-MIB::ifDescr.7', '1.3.6.1.2.1.2.2.1.2.7'],
  ['system.sysDescr.0', '1.3.6.1.2.1.1.1.0'],
  ['.iso.org.6.internet', '1.3.6.1'],
  ['shelfPots.heating."a.b"."é"', `${KILN}.2.1.4.2.3.97.46.98.195.169`],
  [`glazeCoats.1."\\"".'c'`, `${KILN}.3.1.1.1.1.34.99`],
  [
    'probeReading.ipv4."192.0.2.1".00:1a:2b:00:00:ff',
    `${KILN}.4.1.4.1.4.192.0.2.1.0.26.43.0.0.255`,
  ],
  [`kiln.50."a".'b'`, `${KILN}.50.1.97.98`],
])('%s is %s', ([text, oid]) => {
  expect(resolveName(mib, text).join('.')).toBe(oid);
});

test.for([
  ['sysDescrr.0', 'unknown-name', 'Did you mean sysDescr?'],
  ['SYSNAME', 'unknown-name', 'Did you mean sysName?'],
  ['constructor', 'unknown-name', 'Check the spelling'],
  ['IF-MIB::sysName', 'unknown-name', 'Did you mean SNMPv2-MIB::sysName?'],
  ['system.sysNam', 'unknown-name', 'Did you mean system.sysName?'],
  ['IFMIB::ifDescr', 'unknown-module', 'Did you mean IF-MIB?'],
  [`1.3${'.1'.repeat(127)}`, 'too-many-arcs', '128'],
  [`kiln."${'a'.repeat(200_000)}"`, 'too-many-arcs', '128'],
  ['((.*)*)*(.*)*(.*)*!', 'no-matching-name', 'regular expression'],
  ['sys(Name', 'bad-pattern', 'missing closing )'],
  ['(.?){900}!', 'bad-pattern', 'steps'],
  ['a*'.repeat(200), 'bad-pattern', 'longer than 256'],
  ['', 'bad-oid', 'empty'],
  ['1..3', 'bad-oid', 'missing'],
  ['1.3.4294967296', 'bad-oid', '4294967295'],
  ['3.1', 'bad-oid', 'first arc'],
  ['1.40', 'bad-oid', 'below 40'],
  ['sysName.x', 'bad-oid', 'neither a number'],
  ['sysName."x', 'bad-oid', 'not closed'],
  ['IF-MIB::', 'bad-oid', 'must follow'],
])('refusal %#: says why', ([text, code, words]) => {
  let refusal = { code: '', message: '', hint: '' };
  try {
    resolveName(mib, text);
  } catch (error) {
    refusal = error as typeof refusal;
  }
  expect(refusal.code).toBe(code);
  expect(`${refusal.message} ${refusal.hint}`).toContain(words);
});

test('completion offers prefixes first, in any case, up to the limit', () => {
  const complete = (text: string, limit = 10) =>
    completeName(mib, text, limit).map(({ name }) => name);
  expect(complete('SYSD')).toEqual(['sysDescr']);
  expect(complete('kiln-mib::serial')).toEqual(['kilnSerial']);
  expect(complete('kiln', 2)).toEqual(['kiln', 'kilnTc']);
  expect(complete('WHEEL-MIB::p', 100).slice(0, 2)).toEqual(['pedalEntry', 'pedalTable']);
  expect(complete('IF-MIB::link', 3)).toEqual([
    'linkUp',
    'linkDown',
    'linkUpDownNotificationsGroup',
  ]);
  expect(complete('NONE::a')).toEqual([]);
});

test('a plain word is a pattern only when the caller says so', () => {
  const sysContact = [1, 3, 6, 1, 2, 1, 1, 4];
  expect(resolveName(mib, 'SYS.*ontact$')).toEqual(sysContact);
  expect(resolveName(mib, 'sysconta', { bestMatch: 'fallback' })).toEqual(sysContact);
  expect(resolveName(mib, 'sysContact.0', { bestMatch: 'fallback' })).toEqual([...sysContact, 0]);
  expect(resolveName(mib, 'SNMPv2-MIB::sysContact', { bestMatch: 'always' })).toEqual(sysContact);
  expect(() => resolveName(mib, 'sysconta')).toThrow('No loaded MIB defines');
  expect(() => resolveName(mib, 'sys.*ontact', { bestMatch: 'never' })).toThrow('No loaded MIB');
});
