import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const MIBDECK_BIN = fileURLToPath(new URL('../dist/mibdeck.js', import.meta.url));

/** Runs a program with none of this machine's SNMP settings. Output is one character a byte. */
export async function runCommand(
  program: string,
  args: string[],
  env: Record<string, string> = {},
) {
  const home = mkdtempSync(join(tmpdir(), 'mibdeck-home-'));
  const options = {
    env: {
      PATH: process.env.PATH,
      HOME: home,
      SNMPCONFPATH: home,
      SNMP_PERSISTENT_DIR: home,
      ...env,
    },
    encoding: 'latin1',
    maxBuffer: 1 << 28,
  } as const;
  try {
    return await new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) =>
      execFile(program, args, options as never, (error, stdout, stderr) =>
        resolve({
          code: error?.code ?? 0,
          stdout: String(stdout),
          stderr: String(stderr).replace(/^Created directory: .*\n/gm, ''),
        }),
      ),
    );
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}

/** Runs the built `mibdeck` command. */
export const runMibdeck = (args: string[], env?: Record<string, string>) =>
  runCommand(process.execPath, [MIBDECK_BIN, ...args], env);
