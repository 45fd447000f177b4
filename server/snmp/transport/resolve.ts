import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import { MibdeckError } from '@/lib/errors';

export interface ResolvedHost {
  address: string;
  family: 4 | 6;
}

export async function resolveHost(host: string, wanted?: 4 | 6): Promise<ResolvedHost> {
  const literal = isIP(host);
  const found = literal
    ? [{ address: host, family: literal }]
    : await lookup(host, { all: true, family: wanted }).catch(() => []);
  const best = found.find(({ family }) => family === 4) ?? found[0];
  if (!best) throw new MibdeckError('unknown-host', { host });
  return { address: best.address, family: best.family === 6 ? 6 : 4 };
}
