import { Kysely, PostgresDialect, type PostgresPoolClient } from 'kysely';
import pg from 'pg';
import { hasCode, MibdeckError } from '@/lib/errors';
import type { Cluster } from './cluster';
import { PostgresCluster } from './postgres-cluster';
import { toStoreError } from './postgres-errors';
import type { Database } from '../tables';
import { storable } from '../text';

const CONNECT_MS = 5000;
const QUERY_MS = 60_000;

export async function openPostgres(url: string): Promise<{ db: Database; cluster: Cluster }> {
  const types = new pg.TypeOverrides();
  // As SQLite gives them. No stored number comes near 2^53.
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const config: pg.ClientConfig = {
    connectionString: url,
    fallback_application_name: 'mibdeck',
    connectionTimeoutMillis: CONNECT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    types,
  };
  await probe(config);

  const pool = new pg.Pool({
    ...config,
    query_timeout: QUERY_MS,
    // A replica that vanishes in mid-transaction must not keep its locks.
    idle_in_transaction_session_timeout: QUERY_MS,
  });
  // An unheard error would end the process. The query that meets it reports it.
  pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
  const dialect = new PostgresDialect({
    pool: { connect: () => borrow(pool), end: () => pool.end() },
  });
  const db: Database = new Kysely({ dialect });
  return { db, cluster: new PostgresCluster(db, config) };
}

async function probe(config: pg.ClientConfig): Promise<void> {
  const client = createClient(config).on('error', () => {});
  const refusal = (cause: string): MibdeckError => {
    const place = `${client.host}:${client.port}/${client.database ?? ''}`;
    return new MibdeckError('cannot-open-database', { place, cause });
  };
  try {
    await client.connect();
    const { rows } = await client.query<{ server_encoding: string }>('show server_encoding');
    const encoding = rows[0]?.server_encoding;
    if (encoding !== 'UTF8') throw new Error(`its encoding is ${encoding}, and must be UTF8`);
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    throw refusal(error instanceof pg.DatabaseError ? message : (code ?? message));
  } finally {
    await client.end();
  }
}

/** A parser's own error would quote the URL, and a misread one puts the password in the path. */
function createClient(config: pg.ClientConfig): pg.Client {
  const url = config.connectionString ?? '';
  if (!/^postgres(ql)?:\/\/[^/?#]*(\/[^@?#]*)?(\?[^#@]*)?$/i.test(url)) {
    throw new MibdeckError('bad-database-url');
  }
  try {
    return new pg.Client(config);
  } catch (error) {
    const { code, path } = error as NodeJS.ErrnoException;
    if (code && path) throw new MibdeckError('unusable-data', { path, cause: code });
    throw new MibdeckError('bad-database-url');
  }
}

async function borrow(pool: pg.Pool): Promise<PostgresPoolClient> {
  const client = await pool.connect().catch(() => {
    throw new MibdeckError('database-unavailable');
  });
  let isBroken = false;
  const query = async (text: string, parameters: readonly unknown[]): Promise<pg.QueryResult> => {
    if (isBroken) throw new MibdeckError('database-unavailable');
    try {
      return await client.query(text, parameters.map(withoutNul));
    } catch (error) {
      const reported = toStoreError(error);
      isBroken = hasCode(reported, 'database-unavailable');
      throw reported;
    }
  };
  return {
    query: query as unknown as PostgresPoolClient['query'],
    release: (discard?: boolean) => client.release(isBroken || discard),
  };
}

/** PostgreSQL's text cannot hold NUL, which devices and file names may. */
function withoutNul(parameter: unknown): unknown {
  return typeof parameter === 'string' ? storable(parameter) : parameter;
}
