import { getSystemErrorMap } from 'node:util';
import { MibdeckError } from '@/lib/errors';

export function systemReason(error: NodeJS.ErrnoException): string {
  return getSystemErrorMap().get(error.errno ?? 0)?.[1] ?? error.code ?? error.message;
}

export function socketError(error: NodeJS.ErrnoException, peer: string): MibdeckError {
  if (error.code === 'ECONNREFUSED') return new MibdeckError('port-closed', { peer });
  const reason = systemReason(error);
  if (error.syscall === 'bind') {
    return new MibdeckError('bad-transport-setting', { field: 'sourceAddress', reason });
  }
  return new MibdeckError('unreachable', { peer, reason });
}
