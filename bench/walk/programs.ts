import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { version as npmVersion } from 'net-snmp/package.json';
import { baseDirectory } from '@/server/mib/sources/base';
import { MIBDECK_BIN } from '@/test/commands';
import type { Command } from '../timed';

export const V1 = ['-v1', '-c', 'public'] as const;
export const V2C = ['-v2c', '-c', 'public'] as const;
export const NO_MIBS = ['-m', '', '-On'] as const;

/** A way to walk the whole of the agent on a loopback port. */
export interface Walker {
  name: string;
  /** Net-SNMP's text, or the plain lines of `npm-walk.js`. */
  format: 'net-snmp' | 'plain';
  command(port: number): Command;
}

/** The corpus's standard modules, or else the few that Mibdeck comes with. */
export function standardMibs(corpus: string | undefined): string {
  return corpus ? join(corpus, 'mibs', 'standard') : baseDirectory();
}

export function mibdeck(...args: string[]): Command {
  return [process.execPath, MIBDECK_BIN, ...args];
}

export function mibdeckWalker(tool: string, options: readonly string[]): Walker {
  return {
    name: 'Mibdeck',
    format: 'net-snmp',
    command: (port) => mibdeck(tool, ...options, `127.0.0.1:${port}`, '.1'),
  };
}

export function netSnmpWalker(name: string, tool: string, options: readonly string[]): Walker {
  return {
    name,
    format: 'net-snmp',
    command: (port) => [tool, ...options, `127.0.0.1:${port}`, '.1'],
  };
}

export function npmWalker(repetitions: number): Walker {
  const script = fileURLToPath(new URL('npm-walk.js', import.meta.url));
  return {
    name: 'npm',
    format: 'plain',
    command: (port) => [process.execPath, script, String(port), String(repetitions)],
  };
}

export function peerVersions(): string {
  const { stdout, stderr } = spawnSync('snmpbulkwalk', ['-V'], { encoding: 'utf8' });
  return `Net-SNMP ${/\d[\w.]*/.exec(stdout + stderr)?.[0]}, npm's net-snmp ${npmVersion}`;
}
