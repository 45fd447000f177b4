import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export type Environment = Record<string, string | undefined>;

/** The lines of every snmp.conf. A token is found in any case. */
export interface SnmpConf {
  all(token: string): string[];
  last(token: string): string | undefined;
  alias(name: string): string | undefined;
}

const SYSTEM_DIRECTORIES = ['/etc/snmp', '/usr/share/snmp', '/usr/local/etc/snmp'];

/** In the order of reading, so that the last has the say. */
export function configDirectories(env: Environment): string[] {
  if (env.SNMPCONFPATH !== undefined) return env.SNMPCONFPATH.split(':').filter(Boolean);
  return [...SYSTEM_DIRECTORIES, ...(env.HOME ? [join(env.HOME, '.snmp')] : [])];
}

export function readSnmpConf(env: Environment): SnmpConf {
  const lines = configDirectories(env)
    .flatMap((directory) => ['snmp.conf', 'snmp.local.conf'].map((name) => join(directory, name)))
    .flatMap((path) => readIfPresent(path).split(/[\r\n]+/))
    .map((line) => line.trim().replace(/^\[snmp\]\s*/i, ''));
  const all = (token: string): string[] =>
    lines
      .map(splitWord)
      .filter(([word, value]) => value && word.toLowerCase() === token.toLowerCase())
      .map(([, value]) => value);
  return {
    all,
    last: (token) => all(token).at(-1),
    alias: (name) =>
      all('alias')
        .map(splitWord)
        .findLast(([word]) => word === name)?.[1],
  };
}

function splitWord(line: string): [word: string, rest: string] {
  const word = line.split(/\s/, 1)[0]!;
  const rest = line.slice(word.length).trim();
  return [word, rest.replace(/^"(.*)"$/, '$1')];
}

/** As for Net-SNMP, a file that is absent or is another user's says nothing. */
function readIfPresent(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
