import { expect, test } from 'vitest';
import { describeListeners, readTrapAddresses } from './traps';

test.each([
  ['127.0.0.1', {}, 'udp:127.0.0.1:1162, tcp:127.0.0.1:1162, udp6:[::1]:1162, tcp6:[::1]:1162'],
  ['::', { MIBDECK_TRAP_PORT: '9' }, 'udp:0.0.0.0:9, tcp:0.0.0.0:9, udp6:[::]:9, tcp6:[::]:9'],
  ['192.0.2.1', { MIBDECK_TRAP_HOST: '' }, 'udp:192.0.2.1:1162, tcp:192.0.2.1:1162'],
  ['127.0.0.1', { MIBDECK_TRAP_HOST: '[::], ::' }, 'udp6:[::]:1162, tcp6:[::]:1162'],
])('beside a console on %s, %j gives %s', (host, env, expected) => {
  const lines = describeListeners(readTrapAddresses({}, env, host));
  expect(lines).toEqual([`Traps are received on ${expected}`]);
});

test('the receiver can be turned off, and a bad setting is named', () => {
  const read = (flags: object, env = {}) => readTrapAddresses(flags, env, '127.0.0.1');
  expect(read({ 'trap-port': 'off' }, { MIBDECK_TRAP_PORT: '162' })).toEqual([]);
  expect(() => read({}, { MIBDECK_TRAP_PORT: '70000' })).toThrow('MIBDECK_TRAP_PORT');
  expect(() => read({ 'trap-host': 'udp:162' })).toThrow('--trap-host');
});
