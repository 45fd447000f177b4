import pg from 'pg';
import { MibdeckError } from '@/lib/errors';

/** A lost connection, no more connections, a shutdown, or a standby after a failover. */
const OUTAGE = /^(08|53300|57P|25006|25P03)/;
const DISK_FULL = '53100';

/** Leaves a statement's own fault as it is, and puts an outage into words. */
export function toStoreError(error: unknown): unknown {
  if (error instanceof pg.DatabaseError && error.code === DISK_FULL) {
    return new MibdeckError('disk-full');
  }
  const isOutage =
    error instanceof pg.DatabaseError
      ? OUTAGE.test(error.code ?? '')
      : !(error instanceof TypeError);
  return isOutage ? new MibdeckError('database-unavailable') : error;
}
