import { expect, test } from 'vitest';
import type { TableLayout } from '@/lib/api/tables';
import { deleteRowCall, newRowCall } from './row-call';

const syntax = (base: string, size?: string) => ({
  name: base,
  base,
  conventions: [],
  namedNumbers: [],
  ranges: [],
  sizes: size ? [{ min: size, max: size }] : [],
});
const layoutWith = (part: object) =>
  ({ index: [part], columns: [], rowStatus: '1.3.9' }) as unknown as TableLayout;
const operandsFor = (part: object, input: string) =>
  newRowCall(layoutWith(part), {
    agentId: 'a',
    oid: '1.3',
    cells: [],
    checks: true,
    index: [{ input, form: 'raw' }],
  })?.operands;

test.each([
  [{ syntax: syntax('INTEGER') }, '7', '7'],
  [{ syntax: syntax('IpAddress') }, '192.0.2.1', '192.0.2.1'],
  [{ syntax: syntax('OCTET STRING') }, '61 62', '2.97.98'],
  [{ syntax: syntax('OCTET STRING', '2') }, '61 62', '97.98'],
  [{ syntax: syntax('OCTET STRING'), implied: true }, '61 62', '97.98'],
])('lays out index %# of a new row', (part, input, instance) => {
  expect(operandsFor(part, input)).toEqual([`1.3.9.${instance}`, 'i', '4']);
});

test('gives no command for an index that cannot be read', () => {
  expect(operandsFor({ syntax: syntax('INTEGER') }, 'seven')).toBeUndefined();
});

test('deletes with destroy', () => {
  expect(deleteRowCall(layoutWith({}), '7')?.operands).toEqual(['1.3.9.7', 'i', '6']);
});
