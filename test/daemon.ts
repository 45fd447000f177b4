import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

/** Printed once it listens. A subagent prints it once it has registered. */
const READY = /NET-SNMP version [\d.a-z]+\n/;

/** Starts snmpd or snmptrapd in the foreground, with no settings or state but those in `directory`. */
export async function startDaemon(program: string, args: string[], directory: string) {
  const child = spawn(program, ['-f', '-Lo', '-C', ...args], {
    env: {
      PATH: `${process.env.PATH}:/usr/sbin`,
      NODE_ENV: 'test',
      MIBS: '',
      SNMPCONFPATH: directory,
      SNMP_PERSISTENT_DIR: join(directory, 'state'),
    },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const exited = once(child, 'exit');
  const waiting = new Set<() => void>();
  let log = '';
  for (const output of [child.stdout, child.stderr]) {
    output.on('data', (chunk: Buffer) => {
      log += chunk;
      for (const check of waiting) check();
    });
  }

  /** Waits until the log meets a condition, and fails if the daemon stops first. */
  function logged(isMet: () => boolean): Promise<void> {
    return new Promise((resolve, reject) => {
      function check() {
        if (!isMet()) return;
        waiting.delete(check);
        resolve();
      }
      waiting.add(check);
      check();
      exited.then(() => reject(new Error(`${program} stopped:\n${log}`)), reject);
    });
  }

  await logged(() => READY.test(log));
  return {
    pid: child.pid!,
    log: () => log,
    logged,
    async kill() {
      child.kill('SIGKILL');
      await exited;
    },
  };
}
