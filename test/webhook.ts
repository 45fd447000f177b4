import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

interface WebhookCall {
  path: string;
  headers: IncomingHttpHeaders;
  body: { deliveryId: string; name: string; varbinds: { name: string; value: string }[] };
  status: number;
}

/** A webhook on loopback, which keeps what it is sent. `answer` gives each status. */
export async function startWebhook(answer: (body: WebhookCall['body']) => number = () => 204) {
  const calls: WebhookCall[] = [];
  const server = createServer(async (request, response) => {
    const sent = await text(request).catch(() => undefined);
    if (!sent) return void response.destroy();
    const body = JSON.parse(sent);
    const status = answer(body);
    calls.push({ path: request.url!, headers: request.headers, body, status });
    response.writeHead(status, { location: '/elsewhere' }).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    calls,
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}
