import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';
import { WebSocket } from 'ws';
import type { User } from '@/lib/api/account';
import { libraryJobSchema, type LibraryJob } from '@/lib/api/library';
import { runSchema, type Run, type RunInput } from '@/lib/api/runs';
import { serverMessageSchema, type ServerMessage } from '@/lib/api/socket';
import type { Role } from '@/lib/roles';
import type { Pages } from '@/server/http/pages';
import { startServer, type ServerSettings } from '@/server/http/server';
import { createLog } from '@/server/services/log';
import { createDatabase } from './postgres';

export const ADMIN = { username: 'admin', password: 'correct horse battery' };

export type TestConsole = Awaited<ReturnType<typeof startConsole>>;
export type View = Extract<ServerMessage, { type: 'view' }>;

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
  const databaseUrl = isPostgres ? await createDatabase() : settings.databaseUrl;
  const secretKey = databaseUrl && 'the key that replicas share in tests';
  const start = (changes = {}) =>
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
    async addUser({
      username,
      role,
      teams = [],
    }: {
      username: string;
      role: Role;
      teams?: string[];
    }) {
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

/** Keeps its cookie, as a browser does, and the text of every reply. */
export class Client {
  cookie = '';
  /** An API token, sent as a bearer's. */
  token = '';
  user!: User;
  readonly transcript: string[] = [];

  constructor(private readonly url: () => string) {}

  private get credentials(): Record<string, string> {
    return this.token ? { Authorization: `Bearer ${this.token}` } : { Cookie: this.cookie };
  }

  get = (path: string) => this.request('GET', path);
  post = (path: string, body?: unknown) => this.request('POST', path, body);
  put = (path: string, body: unknown) => this.request('PUT', path, body);
  patch = (path: string, body: unknown) => this.request('PATCH', path, body);
  delete = (path: string) => this.request('DELETE', path);

  /** A string, a form or a file is sent as it is, and any other as JSON. */
  async request(method: string, path: string, body?: unknown, headers = {}) {
    const isForm = body instanceof FormData || body instanceof Blob;
    const type = body === undefined || isForm ? undefined : { 'Content-Type': 'application/json' };
    const response = await fetch(this.url() + path, {
      method,
      headers: { ...this.credentials, ...type, ...headers },
      body: typeof body === 'string' || isForm ? body : JSON.stringify(body),
    });
    const cookie = response.headers.getSetCookie().findLast((line) => line.includes('_token='));
    if (cookie) this.cookie = cookie.split(';')[0]!;
    const text = await response.text();
    this.transcript.push(text);
    const isJson = response.headers.get('Content-Type')?.includes('/json');
    const json = isJson && text ? JSON.parse(text) : undefined;
    return { status: response.status, headers: response.headers, text, body: json };
  }

  async startRun(input: RunInput): Promise<Run> {
    const { status, body, text } = await this.post('/api/runs', input);
    if (status !== 201) throw new Error(`Starting a run gave ${status}: ${text}`);
    return runSchema.parse(body);
  }

  waitForRun(id: string, ready = (run: Run) => run.state !== 'running'): Promise<Run> {
    return vi.waitUntil(
      async () => {
        const run = runSchema.parse((await this.get(`/api/runs/${id}`)).body);
        return ready(run) && run;
      },
      { timeout: 25_000, interval: 20 },
    );
  }

  /** Runs an operation to its end, and reads its first page of rows. */
  async run(input: RunInput) {
    const run = await this.waitForRun((await this.startRun(input)).id);
    const { body } = await this.get(`/api/runs/${run.id}/rows?limit=1000`);
    return { ...run, rows: body.rows };
  }

  upload(files: Record<string, string | Uint8Array>, query = '') {
    const form = new FormData();
    for (const [name, content] of Object.entries(files)) {
      form.append('files', new Blob([content as BlobPart]), name);
    }
    return this.post(`/api/library/imports?${query}`, form);
  }

  /** Follows the library job that a request starts to its end. */
  async finish(started: ReturnType<Client['request']>): Promise<LibraryJob> {
    const { status, body, text } = await started;
    if (status !== 202) throw new Error(`Starting a job gave ${status}: ${text}`);
    return vi.waitUntil(
      async () => {
        const job = libraryJobSchema.parse((await this.get(`/api/library/jobs/${body.id}`)).body);
        return job.state !== 'running' && job;
      },
      { timeout: 25_000, interval: 30 },
    );
  }

  importMibs(files: Record<string, string | Uint8Array>, query = '') {
    return this.finish(this.upload(files, query));
  }

  async connect(headers = {}) {
    const socket = new WebSocket(`${this.url().replace('http', 'ws')}/ws`, {
      headers: { ...this.credentials, ...headers },
    });
    const messages: ServerMessage[] = [];
    socket.on('message', (data) => {
      this.transcript.push(String(data));
      messages.push(serverMessageSchema.parse(JSON.parse(String(data))));
    });
    const closed = new Promise<number>((resolve) => socket.on('close', resolve));
    await once(socket, 'open');

    const views = () => messages.filter((message) => message.type === 'view');
    const timing = { timeout: 25_000, interval: 5 };
    return {
      socket,
      closed,
      views,
      libraryChanges: () => messages.filter((message) => message.type === 'library'),
      tableEvents: () => messages.filter((message) => message.type === 'table'),
      watched: () => messages.filter((message) => message.type === 'watch'),
      batches: () => messages.filter((message) => message.type === 'rows'),
      send: (message: unknown) =>
        socket.send(typeof message === 'string' ? message : JSON.stringify(message)),
      view: (ready: (view: View) => unknown) => vi.waitUntil(() => views().find(ready), timing),
      error: (code: string) =>
        vi.waitUntil(
          () => messages.find((message) => message.type === 'error' && message.error.code === code),
          timing,
        ),
    };
  }
}
