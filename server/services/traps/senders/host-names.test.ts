import { expect, test, vi } from 'vitest';
import { HostNames } from './host-names';

test('a name is looked up once, for all its addresses, and forgotten with its profile', async () => {
  const lookUp = vi.fn(async (name: string) => {
    if (name !== 'edge') throw new Error('no such host');
    return ['192.0.2.1', '2001:DB8:0::1'];
  });
  const names = new HostNames(lookUp);
  names.want(['gone', 'edge']);
  await names.freshen();
  await names.freshen();
  expect(lookUp).toHaveBeenCalledTimes(2);
  expect([...names.namesOf('192.0.2.1'), ...names.namesOf('2001:db8::1')]).toEqual([
    'edge',
    'edge',
  ]);
  names.want([]);
  expect([...names.namesOf('192.0.2.1')]).toEqual([]);
});
