import { hash, randomBytes } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import { MibdeckError } from '@/lib/errors';
import type { ReceivedNotification } from '@/server/agent/notification';
import { decodeVarbinds, encodeVarbinds } from '@/server/snmp/message/varbind-chunk';
import type { TrapStore } from '@/server/store/traps/traps';
import type { Library } from '../../library/library';
import { timeKey } from '../../time-keys';
import type { Arrival, StoredListener } from '../arrival';
import type { Directory } from '../senders/directory';
import type { Pass } from '../senders/senders';
import { Folding, type Occurrence } from './folding';
import { toArrival } from './normalise';
import { type Queued, WriteQueue } from './write-queue';

/** An inform that is sent again within this time is acknowledged again, and not stored. */
const RETRIED_MS = 5 * 60_000;
const INFORMS_REMEMBERED = 20_000;

interface Waiting extends Queued {
  /** Its varbinds wait packed, in a tenth of the memory. */
  arrival: Arrival;
  packed: Uint8Array;
  position: string;
  pass: Pass;
}

interface IntakeParts {
  store: TrapStore;
  library: Library;
  directory: Directory;
  limits: { trapQueue: number; trapQueueBytes: number };
  onStored: StoredListener;
  log: Logger;
}

/** Takes accepted notifications to the store. */
export class Intake {
  readonly queue: WriteQueue<Waiting>;
  private readonly folding: Folding;
  private readonly informs = new LRUCache<string, { at: number; stored: Promise<void> }>({
    // With `max`, every slot would be allocated at the start.
    maxSize: INFORMS_REMEMBERED,
    sizeCalculation: () => 1,
  });
  /** Keeps the positions of replicas apart. */
  private readonly mark = randomBytes(3).toString('hex');
  private lastMs = 0;
  private tick = 0;

  constructor(private readonly parts: IntakeParts) {
    this.folding = new Folding(parts.store);
    this.queue = new WriteQueue({ ...parts, write: (batch) => this.write(batch) });
  }

  /** For an inform it settles once that is stored, and fails if it was dropped. */
  take(received: ReceivedNotification<Pass>): Promise<void> | undefined {
    const waiting = this.prepare(received);
    if (received.kind === 'trap') return void this.queue.add(waiting);

    const { source, requestId, uptime, trapOid } = received;
    const contents = hash('sha256', waiting.packed, 'base64');
    const key = [source.address, source.port, requestId, uptime, trapOid, contents].join(' ');
    const { at } = waiting.arrival;
    const first = this.informs.get(key);
    if (first && at - first.at < RETRIED_MS) return first.stored;
    const stored = new Promise<void>((resolve, reject) => {
      waiting.settle = (isStored) => {
        if (isStored) return resolve();
        this.informs.delete(key);
        reject(new MibdeckError('trap-dropped'));
      };
    });
    this.informs.set(key, { at, stored });
    this.queue.add(waiting);
    return stored;
  }

  private prepare(received: ReceivedNotification<Pass>): Waiting {
    const arrival = toArrival(received, Date.now());
    const packed = encodeVarbinds(arrival.varbinds);
    arrival.varbinds = [];
    // Positions grow even when the clock is set back.
    if (arrival.at > this.lastMs) {
      this.lastMs = arrival.at;
      this.tick = 0;
    }
    const position = timeKey(this.lastMs, this.tick++) + this.mark;
    return { arrival, packed, position, bytes: packed.length, pass: received.tag! };
  }

  private async write(batch: readonly Waiting[]): Promise<void> {
    const { directory, library, onStored } = this.parts;
    if (batch.some(({ pass }) => !pass.own)) await directory.names.freshen();
    const occurrences = batch.map(({ arrival, packed, position, pass }): Occurrence => {
      const { source, origin, engineId, kind } = arrival;
      const addresses = origin ? [origin, source] : [source];
      arrival.varbinds = decodeVarbinds(packed);
      arrival.agent = pass.own
        ? pass.own.agent
        : directory.senders.match(pass, addresses, kind === 'trap' ? engineId : undefined);
      return { arrival, packed, position, isOpen: pass.isOpen };
    });
    onStored(await this.folding.save(library.mib, occurrences));
  }
}
