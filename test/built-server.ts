import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';
import { Client } from './client';
import { MIBDECK_BIN } from './commands';
import { ADMIN } from './console';
import { until } from './waiting';

/** The built server in a process of its own, which a test can kill. */
export async function serveBuilt(dataDir: string, settings: Record<string, string> = {}) {
  const env = {
    NODE_ENV: 'production',
    MIBDECK_ADMIN_PASSWORD: ADMIN.password,
    MIBDECK_TRAP_PORT: 'off',
    MIBDIRS: '',
    ...settings,
  } as const;
  const args = [MIBDECK_BIN, 'serve', '--port', '0', '--data-dir', dataDir];
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'close');
  /** Gives the exit status. */
  const kill = async (signal: NodeJS.Signals = 'SIGKILL'): Promise<number | null> => {
    child.kill(signal);
    return (await exited)[0];
  };
  onTestFinished(async () => void (await kill()));
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  const url = await until(() => {
    if (child.exitCode !== null) throw new Error('mibdeck stopped. Is it built?');
    return /listening on ([^\s"]+)["\n]/.exec(output)?.[1];
  });
  const signIn = async () => {
    const client = new Client(() => url);
    expect((await client.post('/api/session', ADMIN)).status).toBe(200);
    return client;
  };
  return { kill, signIn, output: () => output };
}
