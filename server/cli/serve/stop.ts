import type { Logger } from 'pino';
import { stopSignal } from '../stop-signal';

/** Under the 30 seconds after which Kubernetes and the compose file kill the process unheard. */
const PATIENCE_SECONDS = 25;

/** Waits for the signal to stop. If the stop then hangs, as on a silent database, it is cut short. */
export async function stopAsked(
  delaySeconds: number,
  log: Logger,
  patienceSeconds = PATIENCE_SECONDS,
): Promise<void> {
  log.info({ signal: await stopSignal() }, 'stopping');
  const seconds = delaySeconds + patienceSeconds;
  setTimeout(() => {
    log.error({ seconds }, 'could not stop in time');
    process.exit(1);
  }, seconds * 1000).unref();
}
