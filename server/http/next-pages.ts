import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import type { Logger } from 'pino';
import { MibdeckError } from '@/lib/errors';
import { sendConsoleTo } from './console-to-log';
import { packageRoot } from './package-root';
import type { Pages } from './pages';

interface NextOptions {
  dev: boolean;
  host: string;
  port: number;
  log: Logger;
}

export async function startNextPages({ dev, host, port, log }: NextOptions): Promise<Pages> {
  const dir = packageRoot();
  if (!dev && !existsSync(join(dir, '.next', 'BUILD_ID'))) {
    throw new MibdeckError('pages-not-built');
  }

  // Next and React read these as they load.
  Object.assign(process.env, {
    NEXT_TELEMETRY_DISABLED: '1',
    NODE_ENV: dev ? 'development' : 'production',
  });
  if (!dev) sendConsoleTo(log);
  const { default: next } = await import('next');
  // Next listens for upgrades on the server that it is given. On this one, it hears only its own.
  const httpServer = createServer();
  const app = next({ dev, dir, hostname: host, port, httpServer });
  await app.prepare();
  const handle = app.getRequestHandler();

  return {
    isDevelopment: dev,
    handle: (request, response) => handle(request, response),
    upgrade(request, stream, head) {
      if (!httpServer.emit('upgrade', request, stream, head)) stream.destroy();
    },
    close: () => app.close(),
  };
}
