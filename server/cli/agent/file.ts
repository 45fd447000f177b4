import { hasCode } from '@/lib/errors';
import { usageError, type Flags } from '@/server/netsnmp/getopt';
import { stopSignal } from '../stop-signal';
import { printError, withoutControls } from '../terminal';

export const DEFAULT_FILE = '/etc/snmpd.conf';

export interface FileOptions {
  file?: string;
  checkOnly?: boolean;
  macros?: Map<string, string>;
  verbose?: boolean;
}

export const FILE_USAGE = 'mibdeck agent [-nv] [-D NAME=VALUE] -f FILE';

export const FILE_FLAGS: Flags<FileOptions> = {
  f: {
    argument: 'FILE',
    help: `run this file, in the grammar of OpenBSD's snmpd.conf (${DEFAULT_FILE})`,
    apply: (options, path) => (options.file = path),
  },
  n: { help: 'only check the file', apply: (options) => (options.checkOnly = true) },
  D: {
    argument: 'NAME=VALUE',
    help: "define a macro, over the file's own",
    apply(options, definition) {
      const [, name, value] = /^(\w+)=(.*)$/.exec(definition) ?? [];
      if (name === undefined) throw usageError('-D needs NAME=VALUE.');
      (options.macros ??= new Map()).set(name, value!);
    },
  },
  v: { help: 'log why messages are rejected', apply: (options) => (options.verbose = true) },
};

export function wantsFile({ file, checkOnly, macros, verbose }: FileOptions): boolean {
  return (file ?? checkOnly ?? macros ?? verbose) !== undefined;
}

/** Runs until it is told to stop. Its parts load late, so that sshd's `--stdio` starts quickly. */
export async function runFile(options: FileOptions): Promise<number> {
  const { file = DEFAULT_FILE, checkOnly, macros, verbose } = options;
  const log = (line: string): void => printError(withoutControls(line));
  try {
    const loaded = (await import('@/server/agent/config/file')).loadAgentConf(file, macros);
    loaded.warnings.forEach(log);
    if (checkOnly) {
      log('configuration ok');
      return 0;
    }
    const { startDaemon } = await import('@/server/agent/daemon/daemon');
    const { stateFolder } = await import('@/server/agent/daemon/state');
    const stopped = stopSignal();
    const daemon = await startDaemon(loaded, {
      stateFolder: stateFolder(process.env),
      log,
      verbose,
    });
    await stopped;
    await daemon.close();
    return 0;
  } catch (error) {
    if (!hasCode(error, 'bad-agent-conf')) throw error;
    // With nothing before them, an editor can jump to these.
    error.details.lines.forEach(log);
    return 1;
  }
}
