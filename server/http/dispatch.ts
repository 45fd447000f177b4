import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { getRequestListener } from '@hono/node-server';
import type { Logger } from 'pino';
import type { Services } from '@/server/services/services';
import { createApi } from './api';
import { type Client, identifyClient, type ProxySettings } from './client';
import { API_POLICY, setPagePolicy } from './content-policy';
import { linger } from './linger';
import { isCrossOrigin } from './origin';
import { forwardToSignIn, isDevelopmentTool, isPublic, type Pages } from './pages';
import { toRefusal } from './problems';
import { Sockets } from './socket/sockets';

const API_PATHS = /^\/api(\/|$)|^\/ws$/;

export interface Dispatcher {
  request(request: IncomingMessage, response: ServerResponse): Promise<void>;
  upgrade(request: IncomingMessage, stream: Duplex, head: Buffer): Promise<void>;
  close(): void;
}

/** Shares one port between the API, the WebSocket and the pages. */
export function createDispatcher(
  services: Services,
  pages: Pages,
  settings: ProxySettings,
  log: Logger,
): Dispatcher {
  const routes = createApi(services, log);
  function sourceOf(request: IncomingMessage): { client: Client; isCrossOrigin: boolean } {
    const client = identifyClient(request, settings);
    const { origin } = request.headers;
    return { client, isCrossOrigin: isCrossOrigin(origin, client, settings.publicUrl) };
  }
  // Next relies on the standard Request and Response, which Hono would replace with its own.
  const api = getRequestListener(
    async (request, bindings) => {
      const incoming = bindings.incoming as IncomingMessage;
      const env = { ...sourceOf(incoming), outgoing: bindings.outgoing };
      return linger(incoming, await routes.fetch(standardRequest(request), env));
    },
    { overrideGlobalObjects: false },
  );
  const sockets = new Sockets(services, log);

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('X-Frame-Options', 'DENY');
    response.setHeader('Referrer-Policy', 'same-origin');
    response.setHeader('Content-Security-Policy', API_POLICY);
    const url = urlOf(request);
    if (!url) return void response.writeHead(400).end();
    if (API_PATHS.test(url.pathname)) return api(request, response);
    const admitted =
      isPublic(pages, url.pathname) ||
      (await services.accounts.findSession(request.headers.cookie)) !== undefined;
    if (!admitted) return forwardToSignIn(response, url);
    setPagePolicy(request, response, identifyClient(request, settings), pages.isDevelopment);
    return pages.handle(request, response);
  }

  return {
    request: (request, response) =>
      answer(request, response).catch((thrown: unknown) => {
        const { status, error } = toRefusal(thrown, log);
        if (response.headersSent) response.destroy();
        else response.writeHead(status, { 'Content-Type': 'text/plain' }).end(error.message);
      }),
    async upgrade(request, stream, head) {
      if (isDevelopmentTool(pages, request.url ?? '')) pages.upgrade(request, stream, head);
      else await sockets.upgrade(request, stream, head, sourceOf(request).isCrossOrigin);
    },
    close: () => sockets.close(),
  };
}

/** The adapter's lighter request cannot be copied by the standard class, as middleware does. */
function standardRequest({ url, method, headers, body, signal }: Request): Request {
  const init = { method, headers, body, signal, duplex: 'half' };
  return new Request(url, init);
}

function urlOf({ url = '' }: IncomingMessage): URL | null {
  return url.startsWith('/') ? URL.parse(`http://mibdeck.invalid${url}`) : null;
}
