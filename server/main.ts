import { version } from '@/package.json';
import { linkedVerb } from './cli/link';

interface Subcommand {
  summary: string;
  /** Loaded only when chosen, so that a get never pays for the web server. */
  load(): Promise<{ run(args: string[]): Promise<number> }>;
}

const SUBCOMMANDS: Record<string, Subcommand> = {
  serve: { summary: 'serve the web console', load: () => import('./cli/serve/serve') },
  get: { summary: 'read objects', load: () => import('./cli/tools/get') },
  getnext: { summary: 'read what follows objects', load: () => import('./cli/tools/getnext') },
  bulkget: { summary: 'send one GETBULK', load: () => import('./cli/tools/bulkget') },
  walk: { summary: 'read a subtree with GETNEXT', load: () => import('./cli/tools/walk') },
  bulkwalk: { summary: 'read a subtree with GETBULK', load: () => import('./cli/tools/bulkwalk') },
  table: { summary: 'print a table', load: () => import('./cli/tools/table') },
  set: { summary: 'change values', load: () => import('./cli/tools/set') },
  trap: { summary: 'send a trap', load: () => import('./cli/tools/trap') },
  inform: { summary: 'send an inform', load: () => import('./cli/tools/inform') },
  status: { summary: 'sum up a device', load: () => import('./cli/tools/status') },
  delta: { summary: 'watch counters change', load: () => import('./cli/tools/delta') },
  df: { summary: 'show disk space', load: () => import('./cli/tools/df') },
  netstat: {
    summary: 'show sockets, interfaces or routes',
    load: () => import('./cli/tools/netstat'),
  },
  usm: { summary: 'manage SNMPv3 users of an agent', load: () => import('./cli/tools/usm') },
  test: { summary: 'send requests by hand', load: () => import('./cli/tools/test') },
  translate: {
    summary: 'turn names into OIDs and back',
    load: () => import('./cli/tools/translate'),
  },
  diff: { summary: 'compare two saved walks', load: () => import('./cli/diff/diff') },
  mib: {
    summary: 'check MIB files, or list what they define',
    load: () => import('./cli/mib/mib'),
  },
  agent: { summary: 'answer as an agent', load: () => import('./cli/agent/agent') },
  user: { summary: 'manage accounts', load: () => import('./cli/data/user') },
  backup: { summary: "save the console's data", load: () => import('./cli/data/backup') },
  restore: { summary: 'restore a backup', load: () => import('./cli/data/restore') },
  move: { summary: 'copy SQLite data to PostgreSQL', load: () => import('./cli/data/move') },
  key: { summary: 'rotate the key to stored secrets', load: () => import('./cli/data/key') },
};

function usage(): string {
  const lines = Object.entries(SUBCOMMANDS).map(
    ([name, { summary }]) => `  ${name.padEnd(11)}${summary}\n`,
  );
  return `Usage: mibdeck COMMAND [OPTIONS]\n\n${lines.join('')}\nEach command has --help.\n`;
}

async function main([name = '', ...args]: string[]): Promise<number> {
  if (Object.hasOwn(SUBCOMMANDS, name)) return (await SUBCOMMANDS[name]!.load()).run(args);
  if (['-V', '--version'].includes(name)) process.stdout.write(`mibdeck ${version}\n`);
  else if (['-h', '--help', 'help'].includes(name)) process.stdout.write(usage());
  else {
    process.stderr.write(`${name && `mibdeck: there is no command "${name}".\n`}${usage()}`);
    return 1;
  }
  return 0;
}

// A command that ends without settling has failed.
process.exitCode = 1;
const verb = linkedVerb();
void main([...(verb ? [verb] : []), ...process.argv.slice(2)]).then(
  (code) => (process.exitCode = code),
);
