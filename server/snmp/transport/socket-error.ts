import { getSystemErrorMap } from 'node:util';
import { MibdeckError } from '@/lib/errors';

export function socketError(error: NodeJS.ErrnoException, peer: string): MibdeckError {
  if (error.code === 'ECONNREFUSED') return new MibdeckError('port-closed', { peer });
  const reason = getSystemErrorMap().get(error.errno ?? 0)?.[1] ?? error.code ?? error.message;
  return new MibdeckError('unreachable', { peer, reason });
}
