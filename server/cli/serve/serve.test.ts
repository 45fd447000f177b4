import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startConsole } from '@/test/console';
import { run } from './serve';
import { readServeSettings } from './settings';

test('it listens on loopback unless told otherwise', () => {
  const defaults = { host: '127.0.0.1', port: 8161, dataDir: resolve('data'), dev: false };
  expect(readServeSettings([], {})).toMatchObject(defaults);
  const empty = { MIBDECK_HOST: '', MIBDECK_PORT: '', MIBDECK_ADMIN_PASSWORD: '' };
  expect(readServeSettings([], empty)).toMatchObject({ ...defaults, adminPassword: undefined });
});

test('a flag wins over its variable', () => {
  const env = { MIBDECK_HOST: '[::1]', MIBDECK_PORT: '9000', MIBDECK_DATA_DIR: '/a' };
  expect(readServeSettings([], env)).toMatchObject({ host: '::1', port: 9000, dataDir: '/a' });
  const flags = ['--host', 'localhost', '--port=0', '--data-dir', '/b'];
  expect(readServeSettings(flags, env)).toMatchObject({
    host: 'localhost',
    port: 0,
    dataDir: '/b',
  });
});

test('a flag or a variable turns the demo off', () => {
  expect(readServeSettings([], { MIBDECK_DEMO: '' })).toMatchObject({ demo: true });
  expect(readServeSettings([], { MIBDECK_DEMO: ' Off' })).toMatchObject({ demo: false });
  expect(readServeSettings(['--no-demo'], { MIBDECK_DEMO: 'on' })).toMatchObject({ demo: false });
  expect(() => readServeSettings([], { MIBDECK_DEMO: 'of' })).toThrow('must be on or off');
});

test.each([
  [['--port', '65536'], {}, '--port must be a number from 0 to 65535, not "65536".'],
  [[], { MIBDECK_PORT: 'http' }, 'MIBDECK_PORT must be a number'],
  [['--host='], {}, '--host needs a value.'],
  [['--prot', '1'], {}, "Unknown option '--prot'."],
  [[], { MIBDECK_ADMIN_PASSWORD: 'short' }, 'MIBDECK_ADMIN_PASSWORD must have 8 to 128'],
  [[], { MIBDECK_SECRET_KEY: 'short' }, 'MIBDECK_SECRET_KEY must have at least 32'],
  [[], { MIBDECK_LOG_FORMAT: 'xml' }, 'MIBDECK_LOG_FORMAT must be one of mixed, json'],
  [[], { MIBDECK_STOP_DELAY: '5s' }, 'MIBDECK_STOP_DELAY must be a number of seconds'],
  [[], { MIBDECK_LOG_LEVEL: 'loud' }, 'MIBDECK_LOG_LEVEL must be one of'],
])('%j with %j is refused', (args, env, message) => {
  expect(() => readServeSettings(args, env)).toThrow(message);
});

test('a port in use gives one line, before any data is touched', async () => {
  const server = await startConsole();
  const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  // A listener for SIGTERM would outlive the test, and keep its worker from ending.
  const listen = vi.spyOn(process, 'on').mockReturnValue(process);
  onTestFinished(() => {
    listen.mockRestore();
    stderr.mockRestore();
    return server.close();
  });
  const { port } = new URL(server.url);
  const dataDir = join(server.dataDir, 'second');
  expect(await run(['--host', '127.0.0.1', '--port', port, '--data-dir', dataDir])).toBe(1);
  expect(stderr.mock.calls).toEqual([
    [expect.stringMatching(`^mibdeck serve: Port ${port} on 127.0.0.1 is in use[^\n]*\n$`)],
  ]);
  expect(existsSync(dataDir)).toBe(false);
});
