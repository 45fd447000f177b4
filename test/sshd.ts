import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import type { SshSettings } from '@/server/snmp/target';
import { MIBDECK_BIN } from './commands';
import { freeTcpPort } from './tcp-port';

export const SSHD_SYS_NAME = 'lab-sshd';

export function makeSshKey(path: string, type = 'ed25519', passphrase = '') {
  // One round, since JavaScript takes most of a second to undo the usual sixteen.
  const lock = ['-N', passphrase, '-a', '1'];
  execFileSync('ssh-keygen', ['-q', '-t', type, ...lock, '-C', 'test', '-f', path]);
  return {
    path,
    privateKey: readFileSync(path, 'utf8'),
    publicKey: readFileSync(`${path}.pub`, 'utf8'),
    fingerprint: execFileSync('ssh-keygen', ['-lf', path], { encoding: 'utf8' }).split(' ')[1]!,
  };
}

/** Starts a private sshd on loopback for the current user, with the built agent as `snmp`. */
export async function startSshd({ hasSubsystem = true } = {}) {
  const directory = mkdtempSync(join(tmpdir(), 'mibdeck-sshd-'));
  const port = await freeTcpPort();
  const hostKey = makeSshKey(join(directory, 'host'));
  const secondHostKey = makeSshKey(join(directory, 'second-host'), 'ecdsa');
  const userKey = makeSshKey(join(directory, 'user'));
  const recording = join(directory, 'device.snmprec');
  writeFileSync(recording, `1.3.6.1.2.1.1.5.0|4|${SSHD_SYS_NAME}\n1.3.6.1.2.1.1.6.0|4|Rack 5\n`);
  const agent = `${process.execPath} ${MIBDECK_BIN} agent --stdio --replay ${recording}`;
  const lines = [
    `ListenAddress 127.0.0.1:${port}`,
    `HostKey ${hostKey.path}`,
    `HostKey ${secondHostKey.path}`,
    `AuthorizedKeysFile ${userKey.path}.pub`,
    `SetEnv HOME=${directory}`,
    'PidFile none',
    'StrictModes no',
    'UsePAM no',
    'PermitUserRC no',
    'PasswordAuthentication no',
    'KbdInteractiveAuthentication no',
    ...(hasSubsystem ? [`Subsystem snmp ${agent}`] : []),
  ];
  const file = join(directory, 'sshd_config');
  writeFileSync(file, `${lines.join('\n')}\n`);
  // Only root's sshd wants this folder, which the system's service makes when it starts.
  if (process.getuid?.() === 0) mkdirSync('/run/sshd', { recursive: true, mode: 0o755 });

  const child = spawn('/usr/sbin/sshd', ['-D', '-e', '-f', file], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const exited = once(child, 'exit');
  let log = '';
  await new Promise<void>((resolve, reject) => {
    child.stderr.on('data', (chunk) => (log += chunk).includes('Server listening') && resolve());
    exited.then(() => reject(new Error(`sshd stopped:\n${log}`)), reject);
  });

  return {
    address: `ssh:127.0.0.1:${port}`,
    directory,
    hostKey,
    secondHostKey,
    userKey,
    settings: {
      user: userInfo().username,
      privateKey: userKey.privateKey,
      hostKey: hostKey.fingerprint,
    } satisfies SshSettings,
    log: () => log,
    async close() {
      child.kill();
      await exited;
      rmSync(directory, { recursive: true, force: true });
    },
  };
}
