import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import pg from 'pg';
import { MibdeckError } from '@/lib/errors';
import type { Cluster, Hearer } from './cluster';
import { toStoreError } from './postgres-errors';
import type { Database } from '../tables';

const CHANNEL = 'mibdeck';
const RECONNECT_MS = 500;
const PING_MS = 10_000;

/** So that PostgreSQL frees the locks of a host that has vanished. */
const KEEP_ALIVE =
  'set tcp_keepalives_idle = 10; set tcp_keepalives_interval = 5; set tcp_keepalives_count = 3';

/** Listening and long locks each take a connection of their own, and leave the pool to queries. */
export class PostgresCluster implements Cluster {
  readonly isShared = true;

  constructor(
    private readonly db: Database,
    private readonly config: pg.ClientConfig,
  ) {}

  async notify(text: string): Promise<void> {
    await sql`select pg_notify(${CHANNEL}, ${text})`.execute(this.db);
  }

  async listen(hearer: Hearer): Promise<() => Promise<void>> {
    const stopping = new AbortController();
    const { signal } = stopping;
    const open = async (): Promise<pg.Client> => {
      const client = this.createClient({ query_timeout: PING_MS });
      client.on('notification', ({ payload }) => hearer.message(payload ?? ''));
      await begin(client, `listen ${CHANNEL}`);
      return client;
    };
    const reopen = async (): Promise<pg.Client | undefined> => {
      while (!signal.aborted) {
        try {
          await sleep(RECONNECT_MS, undefined, { signal });
          return await open();
        } catch {
          // The database is still away, or the wait was stopped.
        }
      }
      return undefined;
    };
    const keepListening = async (first: pg.Client): Promise<void> => {
      let client: pg.Client | undefined = first;
      while (client) {
        await untilLost(client, signal);
        if (signal.aborted) return;
        hearer.lost();
        client = await reopen();
        if (!signal.aborted) hearer.regained();
      }
    };
    const listening = keepListening(await open());
    return () => {
      stopping.abort();
      return listening;
    };
  }

  async inTurn<Result>(
    name: string,
    work: () => Promise<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    signal?.throwIfAborted();
    const client = this.createClient();
    const giveUp = (): void => void client.end();
    await begin(client, KEEP_ALIVE);
    try {
      signal?.throwIfAborted();
      signal?.addEventListener('abort', giveUp);
      await client
        .query('select pg_advisory_lock(hashtextextended($1, 0))', [`${CHANNEL} ${name}`])
        .catch((error: unknown) => Promise.reject(toStoreError(error)))
        .finally(() => signal?.removeEventListener('abort', giveUp));
      return await work();
    } finally {
      await client.end();
    }
  }

  async holdTurn(transaction: Database, name: string): Promise<void> {
    const key = `${CHANNEL} ${name}`;
    await sql`select pg_advisory_xact_lock(hashtextextended(${key}, 0))`.execute(transaction);
  }

  async now(): Promise<number> {
    const { rows } = await sql<{ now: Date }>`select now()`.execute(this.db);
    return rows[0]!.now.getTime();
  }

  private createClient(extra?: pg.ClientConfig): pg.Client {
    return new pg.Client({ ...this.config, ...extra }).on('error', () => {});
  }
}

async function begin(client: pg.Client, statement: string): Promise<void> {
  try {
    await client.connect();
    await client.query(statement);
  } catch {
    await client.end();
    throw new MibdeckError('database-unavailable');
  }
}

/** A connection that only listens would never notice a peer that has gone silent, so it pings. */
async function untilLost(client: pg.Client, signal: AbortSignal): Promise<void> {
  let wake = (): void => {};
  const woken = new Promise<void>((resolve) => (wake = resolve));
  const pings = setInterval(() => void client.query('select 1').catch(wake), PING_MS);
  client.once('error', wake).once('end', wake);
  signal.addEventListener('abort', wake);
  if (!signal.aborted) await woken;
  clearInterval(pings);
  signal.removeEventListener('abort', wake);
  await client.end();
}
