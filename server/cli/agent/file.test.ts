import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { MIBDECK_BIN, runCommand, runMibdeck } from '@/test/commands';
import { freePort } from '@/test/ports';

const folder = mkdtempSync(join(tmpdir(), 'mibdeck-agent-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function saved(name: string, text: string | Buffer) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

test('-n gives each fault with its file and line', async () => {
  mkdirSync(join(folder, 'more'));
  const inner = saved('more/inner', Buffer.from('\ufeff\r\nseclevel high\r\n', 'utf16le'));
  const file = saved('bad.conf', 'include "more/inner"\ninclude "gone"\n');
  expect(await runMibdeck(['agent', '-nf', file])).toMatchObject({
    code: 1,
    stderr: `${inner}:2: Expected none, auth or enc, but found "high".\n${file}:2: ${folder}/gone cannot be read: no such file or directory.\n`,
  });
});

test('it serves until SIGTERM, and a second agent is told that the port is taken', async () => {
  const port = await freePort();
  const file = saved(
    'lab.conf',
    'p=1\nlisten on 127.0.0.1 port $p snmpv2c\nread-only community ro\nsystem name lab',
  );
  const words = ['agent', '-D', `p=${port}`, '-f', file];
  const env = { XDG_STATE_HOME: join(folder, 'state') };
  const child = spawn(process.execPath, [MIBDECK_BIN, ...words], {
    env: { ...env, NODE_ENV: 'test' },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let log = '';
  child.stderr.on('data', (chunk) => (log += chunk));
  await expect.poll(() => log).toContain(`Listening on udp:127.0.0.1:${port}.`);

  const get = `-v2c -c ro -t20 -Oqv 127.0.0.1:${port} .1.3.6.1.2.1.1.5.0`;
  const [read, checked, second] = await Promise.all([
    runCommand('snmpget', get.split(' '), { MIBS: '' }),
    runMibdeck([...words, '-n']),
    runMibdeck(words, env),
  ]);
  expect(read.stdout).toBe('"lab"\n');
  expect(checked).toMatchObject({ code: 0, stderr: 'configuration ok\n' });
  expect(second).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/lab.conf:2: .*already in use/),
  });
  expect(readdirSync(join(folder, 'state/mibdeck/agent'))).toEqual([
    expect.stringMatching(/^boots-/),
  ]);
  child.kill('SIGTERM');
  expect(await once(child, 'exit')).toEqual([0, null]);
});
