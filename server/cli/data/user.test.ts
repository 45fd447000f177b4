import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { LIMITS } from '@/lib/limits';
import { MIBDECK_BIN } from '@/test/commands';
import { ADMIN, startConsole, type TestConsole } from '@/test/console';

let server: TestConsole;
beforeAll(async () => void (server = await startConsole()));
afterAll(() => server.close());

async function user(args: string[], input = '', env = {}) {
  const child = spawn(process.execPath, [MIBDECK_BIN, 'user', ...args], {
    env: { MIBDECK_DATA_DIR: server.dataDir, ...env },
  });
  child.stdin.on('error', () => {}).end(input);
  const [stdout, stderr, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { code, output: stdout + stderr };
}

test('a locked-out admin gets back in while the server runs', async () => {
  const { closed } = await (await server.signIn()).connect();
  const signIn = (password: string) => server.client().post('/api/session', { ...ADMIN, password });
  await Promise.all(
    Array.from({ length: LIMITS.attemptsPerNameAndAddress }, () => signIn('a guess')),
  );
  expect((await signIn(ADMIN.password)).status).toBe(429);

  expect(await user(['reset-password', 'admin'], 'a new password\r\n')).toMatchObject({ code: 0 });
  expect((await signIn('a new password')).status).toBe(200);
  expect(await closed).toBe(4401);
});

test('people are added, promoted and listed, but not with a password as an argument or a wrong key', async () => {
  const mistake = await user(['add', 'second', 'marked-secret']);
  expect(mistake.output).toContain('The role must be');
  expect(mistake.output).not.toContain('marked-secret');
  expect((await user(['role', 'admin', 'viewer'])).output).toContain('The last enabled admin');
  const wrongKey = { MIBDECK_SECRET_KEY: 'k'.repeat(32) };
  expect(await user(['add', 'third'], 'long enough\n', wrongKey)).toEqual({
    code: 1,
    output: expect.stringContaining('key'),
  });

  await user(['add', 'second'], 'long enough\n');
  await user(['role', 'SECOND', 'operator']);
  const { output } = await user(['list']);
  expect(output).toMatch(/^second +operator +enabled +password$/m);
  expect(output).not.toContain('third');
});
