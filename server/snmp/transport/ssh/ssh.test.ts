import { join } from 'node:path';
import ssh2 from 'ssh2';
import { afterAll, expect, test } from 'vitest';
import { fixedObjects } from '@/server/agent/objects';
import { serveStream } from '@/server/agent/serve-stream';
import { createTsmResponder } from '@/server/agent/responder';
import { closing } from '@/test/closing';
import { sessionTo, SYS_NAME, text } from '@/test/snmp';
import { makeSshKey, SSHD_SYS_NAME, startSshd } from '@/test/sshd';
import { loopbackServer } from '@/test/tcp-port';
import { readSysName, TSM_CREDENTIALS } from '@/test/tsm';
import type { SshSettings } from '../../target';
import { checkSsh } from './settings';

const sshd = await startSshd();
afterAll(sshd.close);
const otherKey = makeSshKey(join(sshd.directory, 'other'));
const lockedKey = makeSshKey(join(sshd.directory, 'locked'), 'ed25519', 'key-phrase');

const read = (address: string, ssh: SshSettings) =>
  readSysName(
    sessionTo(address, {
      credentials: TSM_CREDENTIALS,
      timeoutMs: 20_000,
      ssh: { ...sshd.settings, ...ssh },
    }),
  );

test("a pinned line picks its type among the host's keys, and the address its user", async () => {
  const address = sshd.address.replace(':', `:${sshd.settings.user}@`);
  const hostKey = `# comment\r\n[127.0.0.1]:22 ${sshd.secondHostKey.publicKey}`;
  const privateKey = `\uFEFF${sshd.userKey.privateKey.replaceAll('\n', '\r\n')}`;
  expect(await read(address, { hostKey, privateKey, user: 'unused' })).toBe(SSHD_SYS_NAME);
});

test.each([otherKey.fingerprint, otherKey.publicKey, undefined])(
  'a wrong or missing host key is refused, and the real one shown',
  async (hostKey) => {
    await expect(read(sshd.address, { hostKey })).rejects.toMatchObject({
      code: 'host-key-refused',
      details: { fingerprint: sshd.hostKey.fingerprint, isPinned: hostKey !== undefined },
    });
  },
);

test('a key that the host does not know is a refused login', async () => {
  const ssh = { privateKey: lockedKey.privateKey, keyPassphrase: 'key-phrase' };
  await expect(read(sshd.address, ssh)).rejects.toMatchObject({ code: 'ssh-login-refused' });
});

test('a host without the subsystem says so', async () => {
  const bare = closing(await startSshd({ hasSubsystem: false }));
  await expect(read(bare.address, bare.settings)).rejects.toMatchObject({
    code: 'no-snmp-subsystem',
  });
});

// A private sshd can check no password but a real account's.
test.each(['password', 'keyboard-interactive'] as const)(
  'a password goes by %s, and only to the pinned host',
  async (method) => {
    const tried: unknown[] = [];
    const objects = fixedObjects([{ oid: SYS_NAME, value: text('by-password') }]);
    const respond = createTsmResponder(objects, Buffer.from('engine'));
    const server = new ssh2.Server({ hostKeys: [sshd.hostKey.privateKey] }, (client) => {
      client.on('error', () => client.end());
      client.on('authentication', (context) => {
        const judge = (password: unknown) => {
          tried.push(password);
          if (password === 'right') context.accept();
          else context.reject([method]);
        };
        if (context.method !== method) context.reject([method]);
        else if (context.method === 'password') judge(context.password);
        else context.prompt([{ prompt: 'Password:', echo: false }], ([typed]) => judge(typed));
      });
      client.on('session', (accept) =>
        accept().on('subsystem', (start) => {
          const channel = start();
          serveStream(respond, channel, channel).catch(() => client.end());
        }),
      );
    });
    const { port } = closing(await loopbackServer((socket) => server.injectSocket(socket)));
    const login = (ssh: SshSettings) => read(`ssh:127.0.0.1:${port}`, { privateKey: '', ...ssh });

    await expect(login({ password: 'kept', hostKey: otherKey.fingerprint })).rejects.toThrow(
      'host key',
    );
    await expect(login({ password: 'wrong' })).rejects.toThrow('log in');
    expect(await login({ password: 'right' })).toBe('by-password');
    expect(tried).toEqual(['wrong', 'right']);
  },
);

test.each<[keyof SshSettings, SshSettings]>([
  ['user', { user: ' ' }],
  ['password', { privateKey: '' }],
  ['hostKey', { hostKey: 'SHA256:short' }],
  ['privateKey', { privateKey: 'hello' }],
  ['privateKey', { privateKey: otherKey.publicKey }],
  ['keyPassphrase', { privateKey: lockedKey.privateKey }],
  ['keyPassphrase', { privateKey: lockedKey.privateKey, keyPassphrase: 'wrong' }],
])('checkSsh names a bad %s', (field, settings) => {
  expect(() => checkSsh({ ...sshd.settings, ...settings })).toThrow(
    expect.objectContaining({ details: expect.objectContaining({ field }) }),
  );
});
