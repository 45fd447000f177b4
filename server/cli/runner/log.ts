import { openSync, writeSync } from 'node:fs';
import type { Remark } from '@/server/netsnmp/config/files';
import {
  PRIORITIES,
  type LogOptions,
  type LogRoute,
  type Priority,
} from '@/server/netsnmp/log/options';
import { printBytes, writeError } from '../terminal';

type Sink = (text: string, priority: Priority) => void;

const TO_STDERR: LogRoute = { kind: 'stderr', gravest: 0, mildest: PRIORITIES.length - 1 };
const LOGGER_WAIT_MS = 2000;

/** Where a tool's warnings and failures go, as `-L` says. */
export class Log {
  private readonly routes: (LogRoute & { sink: Sink })[];

  constructor(
    private readonly options: LogOptions,
    program = 'mibdeck',
  ) {
    const routes = options.routes.length > 0 ? options.routes : [TO_STDERR];
    this.routes = routes.map((route) => ({ ...route, sink: openSink(route, program) }));
  }

  write(priority: Priority, ...lines: string[]): void {
    const number = PRIORITIES.indexOf(priority);
    for (const { gravest, mildest, kind, sink } of this.routes) {
      if (number < gravest || number > mildest) continue;
      const stamp = this.options.timestamps && kind !== 'syslog' ? timestamp() : '';
      sink(lines.map((line) => `${stamp}${line}\n`).join(''), priority);
    }
  }

  /** For `-D`. As in Net-SNMP, a token that was asked for selects all that start with it. */
  debug(token: string, text: string): void {
    const { isDebugging, debugTokens, debugPriority = 'debug' } = this.options;
    const isSelected = (asked: string): boolean => /^all$/i.test(asked) || token.startsWith(asked);
    if (isDebugging && (debugTokens.length === 0 || debugTokens.some(isSelected))) {
      this.write(debugPriority, `${token}: ${text}`);
    }
  }

  tellOfFiles(remarks: readonly Remark[]): void {
    for (const { kind, text } of remarks) {
      if (kind === 'read') this.debug('read_config', text);
      else this.write(kind === 'error' ? 'err' : 'warning', text);
    }
    const errors = remarks.filter(({ kind }) => kind === 'error').length;
    if (errors > 0) this.write('err', `net-snmp: ${errors} error(s) in config file(s)`);
  }
}

function timestamp(): string {
  const now = new Date();
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
  return `${local.toISOString().slice(0, 19).replace('T', ' ')} `;
}

function openSink(route: LogRoute, program: string): Sink {
  switch (route.kind) {
    case 'file':
      return fileSink(route.path);
    case 'syslog':
      return syslogSink(route.facility, program);
    case 'nowhere':
      return () => undefined;
    case 'stdout':
      return (text) => void printBytes(Buffer.from(text));
    case 'stderr':
      return writeError;
  }
}

/** A log that cannot be written stops nothing, and loses nothing. */
function divert(place: string, text: string): void {
  writeError(`mibdeck: cannot log to ${place}.\n${text}`);
}

function fileSink(path: string): Sink {
  let file: number | undefined;
  try {
    file = openSync(path, 'w');
  } catch {
    // It is told with the first line, if there is one.
  }
  return (text) => {
    try {
      writeSync(file ?? -1, text);
    } catch {
      divert(path, text);
    }
  };
}

/** Node has no datagram sockets of the kind that syslog listens on, and POSIX has `logger`. */
function syslogSink(facility: string, program: string): Sink {
  const socket = process.env.MIBDECK_SYSLOG_SOCKET;
  return (text, priority) => {
    const words = ['-t', program, '-p', `${facility}.${priority}`];
    const { status } = process
      .getBuiltinModule('node:child_process')
      .spawnSync('logger', socket ? ['-u', socket, ...words] : words, {
        input: text,
        timeout: LOGGER_WAIT_MS,
      });
    if (status !== 0) divert('syslog', text);
  };
}
