import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LIMITS } from '@/lib/limits';
import { handlerInput } from './handler-input';
import { TrapHandlers } from './handlers';

const TRAP = {
  source: { transport: 'udp' as const, address: '127.0.0.1', port: 1 },
  uptime: 1,
  trapOid: [1, 3, 9],
  varbinds: [],
};

function handlersOf(command: string[], timeoutMs?: number) {
  const log: string[] = [];
  const handle = { place: { file: 'f', line: 2 }, prefix: [1, 3], command };
  return { log, handlers: new TrapHandlers([handle], (line) => log.push(line), timeoutMs) };
}

test.each([
  [['/no/such/program'], undefined, 'cannot be run: no such file or directory'],
  [['false'], undefined, 'ended with status 1'],
  [['sleep', '600'], 10, 'was ended, since it ran for 0.01 s'],
])('the failure of %j is logged with its line', async (command, timeoutMs, failure) => {
  const { log, handlers } = handlersOf(command, timeoutMs);
  handlers.take(TRAP);
  await handlers.close(60_000);
  expect(log).toEqual([`f:2: The handler ${failure}.`]);
});

test('a flood is refused past the limit, and a stop counts what it drops', async () => {
  const { log, handlers } = handlersOf(['sleep', '600']);
  const { trapHandlersRunning: running, trapHandlersWaiting: waiting } = LIMITS;
  for (let count = 0; count < running + waiting; count++) handlers.take(TRAP);
  expect(() => handlers.take(TRAP)).toThrow('more are dropped');
  await handlers.close(0);
  expect(log.filter((line) => line.includes('stopping'))).toHaveLength(running);
  expect(log).toContain(`Notifications dropped before their handler: ${waiting + 1}.`);
});

test('any octets take one line, from which they can be read again', () => {
  const octets = fc.oneof(
    fc.uint8Array(),
    fc
      .string({ unit: fc.constantFrom(...'a "\\\n\r\t\x1bé\u2028') })
      .map((text) => Buffer.from(text)),
  );
  fc.assert(
    fc.property(octets, (value) => {
      const varbinds = [{ oid: [1, 3], value: { type: 'OctetString', value } as const }];
      const lines = handlerInput('a', 'b', { ...TRAP, varbinds }).split(/[\p{Cc}\u2028]/u);
      expect(lines).toHaveLength(6);
      const shown = lines[4]!.slice('1.3 '.length);
      const read = shown.startsWith('0x')
        ? Buffer.from(shown.slice(2), 'hex')
        : Buffer.from(JSON.parse(shown));
      expect(read).toEqual(Buffer.from(value));
    }),
  );
});
