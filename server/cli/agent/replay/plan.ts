import { readdirSync, statSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { usageError } from '@/server/netsnmp/getopt';
import { systemReason } from '@/server/snmp/transport/socket-error';
import type { DeviceWord } from './options';
import { parseProxy, type Proxy } from './proxy';

/** A device that the command line asks for, before anything is loaded. */
export interface Planned {
  source: string | Proxy;
  label: string;
  communities: string[];
  contexts: string[];
  /** A community that was not given is no secret, and has to be told. */
  hasOwnCommunity: boolean;
}

interface Group {
  device: DeviceWord;
  communities: string[];
  contexts: string[];
}

const EXTENSION = /\.(?:snmprec|snmpwalk|walk|txt|out|log)(?:\.gz)?$|\.gz$/i;
const PAPERS = /^(?:readme|licen[cs]e|copying|notice|changelog)\b/i;

/** Which devices to serve, and what chooses each. */
export function planDevices(words: readonly DeviceWord[]): Planned[] {
  const groups = grouped(words);
  const planned = groups.flatMap((group) => expand(group, groups.length === 1));
  for (const names of ['communities', 'contexts'] as const) {
    const owners = new Map<string, Planned>();
    for (const device of planned) {
      for (const name of device[names]) {
        const other = owners.get(name) ?? device;
        const what = names === 'contexts' ? 'context' : 'community';
        if (other !== device) {
          throw usageError(`${other.label} and ${device.label} have the same ${what}.`);
        }
        owners.set(name, device);
      }
    }
  }
  return planned;
}

/** Names follow their device. If the line starts with a name and ends with a device, they lead. */
function grouped(words: readonly DeviceWord[]): Group[] {
  const isDevice = ({ flag }: DeviceWord): boolean => flag === 'replay' || flag === 'proxy';
  const devices = words.filter(isDevice);
  if (devices.length === 0) throw usageError('Say what to serve: --replay FILE or --proxy WORDS.');
  const namesLead = !isDevice(words[0]!);
  if (namesLead && devices.length > 1 && !isDevice(words.at(-1)!)) {
    throw usageError('Put each -c and --context after its --replay or --proxy.');
  }
  const groups = devices.map((device): Group => ({ device, communities: [], contexts: [] }));
  let position = namesLead ? 0 : -1;
  for (const each of words) {
    const group = groups[Math.min(position, groups.length - 1)];
    if (isDevice(each)) position++;
    else group?.[each.flag === 'context' ? 'contexts' : 'communities'].push(each.word);
  }
  return groups;
}

function expand({ device, communities, contexts }: Group, isAlone: boolean): Planned[] {
  const { flag, word } = device;
  const plan = (source: Planned['source'], label: string, name: string | undefined): Planned => {
    const fallback = contexts[0] ?? (isAlone ? 'public' : name);
    if (communities.length === 0 && fallback === undefined) {
      throw usageError(`Give ${label} a community with -c, or a context with --context.`);
    }
    const chosen = communities.length > 0 ? communities : [fallback!];
    return {
      source,
      label,
      communities: chosen,
      contexts: contexts.length > 0 ? contexts : chosen,
      hasOwnCommunity: communities.length > 0,
    };
  };
  if (flag === 'proxy') {
    const proxy = parseProxy(word);
    if (proxy.context !== undefined) contexts.push(proxy.context);
    return [plan(proxy, proxy.label, undefined)];
  }
  const files = filesIn(word);
  if (!files) return [plan(word, word, basename(word).replace(EXTENSION, ''))];
  if (communities.length + contexts.length > 0) {
    throw usageError(
      `Each file in ${word} is chosen by its own name, so leave out -c and --context.`,
    );
  }
  return files.map((file) => {
    const names = [file.replace(EXTENSION, '').replaceAll(sep, '/')];
    const path = join(word, file);
    return {
      source: path,
      label: path,
      communities: names,
      contexts: names,
      hasOwnCommunity: false,
    };
  });
}

/** The recordings in and beneath a folder. Nothing, if the path is not one. */
function filesIn(path: string): string[] | undefined {
  let files: string[];
  try {
    if (!statSync(path).isDirectory()) return undefined;
    files = readdirSync(path, { recursive: true, encoding: 'utf8' }).filter(
      (file) =>
        EXTENSION.test(file) &&
        !PAPERS.test(basename(file)) &&
        !file.split(sep).some((part) => part.startsWith('.')) &&
        statSync(join(path, file)).isFile(),
    );
  } catch (error) {
    const failure = error as NodeJS.ErrnoException;
    throw usageError(`${failure.path ?? path} cannot be read: ${systemReason(failure)}.`);
  }
  if (files.length > 0) return files.sort();
  throw usageError(`${path} has no .snmprec, .snmpwalk, .walk, .txt, .out, .log or .gz file.`);
}
