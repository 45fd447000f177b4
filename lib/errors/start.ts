import type { WordingTable } from './wording';

export const startErrors = {
  'bad-setting': ({ setting, reason }: { setting: string; reason: string }) => ({
    message: `${setting} ${reason}.`,
  }),
  'bad-serve-arguments': ({ reason }: { reason: string }) => ({
    message: `${reason}.`,
    hint: 'See mibdeck serve --help.',
  }),
  'port-in-use': ({ host, port }: { host: string; port: number }) => ({
    message: `Port ${port} on ${host} is in use.`,
    hint: 'Stop what holds it, or choose another with --port.',
  }),
  'cannot-listen': ({ host, port, cause }: { host: string; port: number; cause: string }) => ({
    message: `Cannot listen on ${host}, port ${port} (${cause}).`,
    hint: 'Give --host an address of this machine, and --port one that you may use.',
  }),
  'unusable-data': ({ path, cause }: { path: string; cause: string }) => ({
    message: `Cannot use ${path} (${cause}).`,
    hint: 'Check its owner and permissions, or choose another directory with --data-dir.',
  }),
  'database-too-new': ({ migration }: { migration: string }) => ({
    message: `The database was written by a newer Mibdeck (migration ${migration}).`,
    hint: 'Upgrade Mibdeck. The database has not been changed.',
  }),
  'wrong-secret-key': ({ file }: { file: string }) => ({
    message: 'The key that encrypted the stored secrets is missing or different.',
    hint: `Restore ${file}, or set MIBDECK_SECRET_KEY to that key.`,
  }),
  'pages-not-built': () => ({
    message: 'The pages have not been built.',
    hint: 'Run npm run build, or start with --dev.',
  }),
  'bad-https-file': ({ path, reason }: { path: string; reason: string }) => ({
    message: `Cannot serve HTTPS: ${path} ${reason}.`,
  }),
} satisfies WordingTable;
