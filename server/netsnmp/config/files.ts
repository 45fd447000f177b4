import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { decodeProse, decodeWide } from '@/server/mib/sources/encoding';
import type { Options } from '../options';
import { parseSnmpConf, type ConfLine, type Environment } from './snmp-conf';
import { configDirectories } from './directories';
import { findToken } from './tokens';

/** Something to log about a file. It never holds a secret token's value. */
export interface Remark {
  kind: 'read' | 'error' | 'warning';
  text: string;
}

/** Applies configuration files to options. A fault in one is a remark, and stops nothing. */
export class ConfigFiles {
  readonly remarks: Remark[] = [];
  private readonly directories: string[];
  private readonly reading: string[] = [];
  private included = 0;

  constructor(
    private readonly options: Options,
    env: Environment,
  ) {
    this.directories = configDirectories(env);
  }

  readCommon(): void {
    this.readEverywhere('snmp', 'snmp');
    this.readEverywhere('snmpapp', 'snmpapp');
  }

  /** As for Net-SNMP, an agent with a transport or a port has no file. */
  readHost(agent: string): void {
    if (/^\w[\w.-]*$/.test(agent)) this.readEverywhere(join('hosts', agent), 'snmp');
  }

  private readEverywhere(name: string, section: string): void {
    for (const directory of this.directories) {
      this.read(join(directory, `${name}.conf`), section);
      this.read(join(directory, `${name}.local.conf`), section);
    }
  }

  /** Says whether the file is there. One that is another user's says nothing. */
  private read(path: string, section = 'snmp'): boolean {
    let bytes: Buffer;
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (!stats?.isFile()) return false;
      if (stats.size > LIMITS.snmpConfBytes) {
        this.remark('error', `${path}: Error: It is over ${LIMITS.snmpConfBytes} bytes.`);
        return true;
      }
      bytes = readFileSync(path);
    } catch {
      return false;
    }
    this.remark('read', `Reading configuration ${path}`);
    this.reading.push(resolve(path));
    const text = decodeWide(bytes) ?? decodeProse(bytes.toString('latin1'));
    for (const line of parseSnmpConf(text, section)) this.apply(path, line);
    this.reading.pop();
    return true;
  }

  private apply(path: string, { line, token, value }: ConfLine): void {
    const place = `${path}: line ${line}`;
    const found = findToken(token);
    let fault: string | undefined;
    if (!found?.apply) {
      const why = found ? 'Unsupported' : 'Unknown';
      if (found || !this.options.noTokenWarnings) {
        this.remark('warning', `${place}: Warning: ${why} token: ${token}.`);
      }
    } else if (value === '' && !found.name.startsWith('mib')) {
      fault = `Blank line following ${token} token.`;
    } else if (found.name.startsWith('include')) {
      fault = this.include(found.name, value, dirname(path));
    } else {
      try {
        found.apply(this.options, value, found.name);
      } catch (error) {
        if (!(error instanceof MibdeckError)) throw error;
        fault = error.message;
      }
    }
    if (fault) this.remark('error', `${place}: Error: ${fault}`);
  }

  /** Gives what went wrong, if anything. */
  private include(token: string, name: string, beside: string): string | undefined {
    const path = resolve(beside, name);
    if (token === 'includeFile') return this.includeFile(path);
    if (token === 'includeSearch') {
      const faults = this.directories.map((folder) => this.includeFile(resolve(folder, name)));
      return faults.includes(undefined) ? undefined : `Included file '${name}' not found.`;
    }
    let names: string[];
    try {
      names = readdirSync(path).filter((each) => /^[^.].*\.conf$/.test(each));
    } catch {
      return `Can't open include dir '${name}'.`;
    }
    return names
      .sort()
      .map((each) => this.includeFile(join(path, each)))
      .find(Boolean);
  }

  private includeFile(path: string): string | undefined {
    if (this.reading.includes(path)) return `Included file '${path}' includes itself.`;
    if (++this.included > LIMITS.snmpConfIncludes) {
      return `More than ${LIMITS.snmpConfIncludes} files are included.`;
    }
    return this.read(path) ? undefined : `Included file '${path}' not found.`;
  }

  private remark(kind: Remark['kind'], text: string): void {
    // It may quote the file, which must not drive the terminal.
    this.remarks.push({ kind, text: text.replace(/\p{Cc}/gu, '?') });
  }
}
