import { expect, test } from 'vitest';
import { closing } from '@/test/closing';
import { MIBDECK_BIN, runCommand, runMibdeck } from '@/test/commands';
import { startReplay } from '@/test/replay';
import { SYS_NAME, text } from '@/test/snmp';

const NAME = 'Töpferei\x1b]0;title\x07\x1b[2J\u009b1m\u202e\rover\r\nnext';
const asBytes = (words: string) => Buffer.from(words).toString('latin1');

test("a device's escapes reach a pipe as they came, and a terminal as dots", async () => {
  const { port } = closing(await startReplay([{ oid: SYS_NAME, value: text(NAME) }]));
  const args = ['get', '-v2c', '-cpublic', '-t20', '-Oqv', `127.0.0.1:${port}`, 'sysName.0'];
  const command = [process.execPath, MIBDECK_BIN, ...args].map((word) => `'${word}'`).join(' ');
  const [piped, shown] = await Promise.all([
    runMibdeck(args),
    // util-linux's script gives the command a terminal, which puts a CR before each LF.
    runCommand('script', ['-qec', command, '/dev/null']),
  ]);
  expect(piped.stdout).toBe(asBytes(`${NAME}\n`));
  expect(shown.stdout).toBe(asBytes('Töpferei.]0;title..[2J.1m..over\r\r\nnext\r\n'));
});
