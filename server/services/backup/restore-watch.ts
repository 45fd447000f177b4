import type { RestorationStore } from '@/server/store/copy/restorations';
import type { Events } from '../events/events';

const INTERVAL_MS = 500;

/**
 * Has the server read everything again after a restore. That is another process, which SQLite
 * gives no way to tell us. Gives the function that ends the watch.
 */
export async function watchRestores(store: RestorationStore, events: Events): Promise<() => void> {
  let seen = await store.latest();
  let isLooking = false;
  const look = async (): Promise<void> => {
    if (isLooking) return;
    isLooking = true;
    // While the database is away, the next look will do.
    const latest = await store.latest().catch(() => seen);
    if (latest !== seen) await events.publish('events-missed', {});
    seen = latest;
    isLooking = false;
  };
  const timer = setInterval(() => void look(), INTERVAL_MS).unref();
  return () => clearInterval(timer);
}
