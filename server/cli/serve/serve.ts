import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { MibdeckError } from '@/lib/errors';
import { startNextPages } from '@/server/http/next-pages';
import { type ConsoleServer, startServer } from '@/server/http/server';
import { createLog, reportProblem } from '@/server/services/log';
import { readServeSettings, SERVE_USAGE, type ServeSettings } from './settings';
import { stopAsked } from './stop';
import { describeListeners } from './traps';

export async function run(args: string[]): Promise<number> {
  try {
    const settings = readServeSettings(args, process.env);
    if (settings === 'help') process.stdout.write(SERVE_USAGE);
    else await serve(settings);
    return 0;
  } catch (error) {
    if (!(error instanceof MibdeckError)) throw error;
    process.stderr.write(`mibdeck serve: ${[error.message, error.hint].join(' ').trim()}\n`);
    return 1;
  }
}

async function serve(settings: ServeSettings): Promise<void> {
  const { dev, host, logLevel, stopDelaySeconds } = settings;
  const log = createLog(logLevel);
  // Before the start, so that a signal in the middle of it also leads to a clean stop.
  const stopping = stopAsked(stopDelaySeconds, log);
  const server = await startServer(
    settings,
    (port) => startNextPages({ dev, host, port, log }),
    log,
  );
  if (settings.https) process.on('SIGHUP', () => reloadCertificate(server, log));
  announce(server, settings, log);

  await stopping;
  server.withdraw();
  await sleep(stopDelaySeconds * 1000);
  await server.close();
  log.info('stopped');
  // Next's compiler keeps watchers and workers that it offers no way to end.
  if (dev) process.exit(0);
}

/** At any log level, since nobody can begin without the link. */
function announce(server: ConsoleServer, settings: ServeSettings, log: Logger): void {
  const { url, setupUrl, trapListeners } = server;
  const lines = [
    `Mibdeck is listening on ${url}`,
    ...(settings.publicUrl ? [`Open it at ${settings.publicUrl}`] : []),
    ...describeListeners(trapListeners),
    ...(setupUrl ? [`Create the admin account with this one-time link: ${setupUrl}`] : []),
  ];
  for (const line of lines) {
    if (settings.logFormat === 'json') log.child({}, { level: 'info' }).info(line);
    else process.stdout.write(`${line}\n`);
  }
}

function reloadCertificate(server: ConsoleServer, log: Logger): void {
  try {
    server.reloadCertificate();
    log.info('certificate reloaded');
  } catch (error) {
    log.error({ cause: reportProblem(error, log).message }, 'the old certificate stays in use');
  }
}
