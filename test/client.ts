import type { User } from '@/lib/api/account';
import { libraryJobSchema, type LibraryJob } from '@/lib/api/library';
import { runSchema, type Run, type RunInput } from '@/lib/api/runs';
import type { Scope } from '@/lib/roles';
import { openTab } from './tab';
import { until } from './waiting';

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

  /** Posts something that must be created, and gives it. */
  async create(path: string, input?: unknown) {
    const { status, body, text } = await this.post(path, input);
    if (status !== 201) throw new Error(`Posting to ${path} gave ${status}: ${text}`);
    return body;
  }

  /** Saves an agent, under a name of its own unless it has one, and gives its id. */
  async addAgent(profile: object): Promise<string> {
    return (await this.create('/api/agents', { name: crypto.randomUUID(), ...profile })).id;
  }

  /** Makes an API token, and gives a client that has nothing else. */
  async addToken(scope: Scope): Promise<Client & { id: string }> {
    const { id, token } = await this.create('/api/tokens', { name: 'script', scope, days: 1 });
    return Object.assign(new Client(this.url), { id, token });
  }

  async startRun(input: RunInput): Promise<Run> {
    return runSchema.parse(await this.create('/api/runs', input));
  }

  waitForRun(id: string, ready = (run: Run) => run.state !== 'running'): Promise<Run> {
    return until(async () => {
      const run = runSchema.parse((await this.get(`/api/runs/${id}`)).body);
      return ready(run) && run;
    });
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
    return until(async () => {
      const job = libraryJobSchema.parse((await this.get(`/api/library/jobs/${body.id}`)).body);
      return job.state !== 'running' && job;
    });
  }

  importMibs(files: Record<string, string | Uint8Array>, query = '') {
    return this.finish(this.upload(files, query));
  }

  /** Opens a WebSocket, as a page does. */
  connect(headers = {}) {
    const url = `${this.url().replace('http', 'ws')}/ws`;
    return openTab(url, { ...this.credentials, ...headers }, this.transcript);
  }
}
