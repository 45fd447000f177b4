import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { User } from '@/lib/api/account';
import type { Role } from '@/lib/roles';
import type { Pages } from '@/server/http/pages';
import { startServer, type ServerSettings } from '@/server/http/server';
import { createLog } from '@/server/services/log';
import { Client } from './client';
import { createMigratedDatabase } from './postgres';

export const ADMIN = { username: 'admin', password: 'correct horse battery' };

export type TestConsole = Awaited<ReturnType<typeof startConsole>>;

interface NewUser {
  username: string;
  role: Role;
  teams?: string[];
}

/** Stands where Next does, and answers every page with its path. */
const pages: Pages = {
  isDevelopment: false,
  handle: async (request, response) => void response.end(`page ${request.url}`),
  upgrade: (_request, stream) => void stream.destroy(),
  close: async () => {},
};

/** The whole server but for Next, in this process, on a fresh data directory. */
export async function startConsole(settings: Partial<ServerSettings> = {}) {
  const dataDir = settings.dataDir ?? mkdtempSync(join(tmpdir(), 'mibdeck-console-'));
  const logLines: string[] = [];
  const log = createLog('debug', { write: (line) => logLines.push(line) });
  const base = { host: '127.0.0.1', port: 0, mibDirectories: [], adminPassword: ADMIN.password };
  const isPostgres =
    process.env.MIBDECK_TEST_DATABASE === 'postgres' && !('databaseUrl' in settings);
  const databaseUrl = isPostgres ? await createMigratedDatabase() : settings.databaseUrl;
  const secretKey = databaseUrl && 'the key that replicas share in tests';
  const start = (changes: Partial<ServerSettings> = {}) =>
    startServer(
      { ...base, secretKey, ...settings, dataDir, databaseUrl, ...changes },
      async () => pages,
      log,
    );
  let server = await start();
  let inviter: Promise<Client> | undefined;

  return {
    dataDir,
    databaseUrl,
    logLines,
    get url() {
      return server.url;
    },
    get setupUrl() {
      return server.setupUrl;
    },
    client: () => new Client(() => server.url),
    async signIn() {
      const client = this.client();
      const { status, body } = await client.post('/api/session', ADMIN);
      if (status !== 200) throw new Error(`Signing in gave ${status}`);
      client.user = body;
      return client;
    },
    /** Invited by the admin and signed in, with the admin's password. Missing teams are made. */
    async addUser({ username, role, teams = [] }: NewUser) {
      const admin = await (inviter ??= this.signIn());
      for (const name of teams) await admin.post('/api/teams', { name });
      const all: User['teams'] = (await admin.get('/api/teams')).body.teams;
      const teamIds = all.filter(({ name }) => teams.includes(name)).map(({ id }) => id);
      const { token } = (await admin.post('/api/invites', { role, teamIds })).body;
      const client = this.client();
      const { status, body, text } = await client.post('/api/join', { ...ADMIN, username, token });
      if (status !== 200) throw new Error(`Joining gave ${status}: ${text}`);
      client.user = body;
      return client;
    },
    /** Stops, and starts again on the same data. Clients follow it to its new port. */
    async restart(changes: Partial<ServerSettings> = {}) {
      await server.close();
      server = await start(changes);
    },
    async close() {
      await server.close();
      rmSync(dataDir, { recursive: true, force: true });
    },
  };
}
