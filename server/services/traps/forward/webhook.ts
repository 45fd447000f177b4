import { validateHeaderName, validateHeaderValue } from 'node:http';
import { fieldFault, MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { resolveHost } from '@/server/snmp/transport/resolve';
import { systemReason } from '@/server/snmp/transport/socket-error';

/** These frame the request. */
const RESERVED = /^(?:content-length|transfer-encoding|connection|upgrade|expect|trailer)$/i;

/** No message repeats the URL or a header's value, since either may hold a token. */
export function readUrl(text = ''): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
  throw fieldFault('secrets.url', 'Enter a URL that starts with https:// or http://.');
}

export function readHeaders(text = ''): Record<string, string> {
  const lines = text.split(/\r?\n|\r/).flatMap((line, at) => {
    if (line.trim() === '') return [];
    const [, name = '', value = ''] = /^([^:]*):(.*)$/s.exec(line.trim()) ?? [];
    try {
      validateHeaderName(name);
      validateHeaderValue(name, value);
    } catch {
      throw fieldFault(
        'secrets.headers',
        `Line ${at + 1} is not a header such as Authorization: Bearer …`,
      );
    }
    if (RESERVED.test(name)) throw fieldFault('secrets.headers', `${name} is set by the console.`);
    return [[name.toLowerCase(), value.trim()] as const];
  });
  return Object.fromEntries(lines);
}

export interface Webhook {
  post(body: object, signal: AbortSignal): Promise<void>;
  close(): void;
}

/** Looks the host up once, and keeps to the address that was admitted. It follows no redirect. */
export async function openWebhook(
  url: URL,
  given: Record<string, string>,
  admit: (address: string) => Promise<void>,
): Promise<Webhook> {
  const { origin } = url;
  const resolved = await resolveHost(url.hostname.replace(/^\[|\]$/g, ''));
  await admit(resolved.address);
  const { Agent, request } = await (url.protocol === 'https:'
    ? import('node:https')
    : import('node:http'));
  const agent = new Agent({
    keepAlive: true,
    lookup: (_host, { all }, done) =>
      all ? done(null, [resolved]) : done(null, resolved.address, resolved.family),
  });
  const headers = { 'content-type': 'application/json', 'user-agent': 'Mibdeck', ...given };

  const post: Webhook['post'] = (body, signal) =>
    new Promise((resolve, reject) => {
      let status = 0;
      let reason = 'it closed the connection without an answer';
      const sending = request(url, { method: 'POST', agent, headers, signal }, (response) => {
        status = response.statusCode ?? 0;
        response.on('error', () => undefined).resume();
      });
      const timer = setTimeout(() => {
        sending.destroy(new Error(`no answer came within ${LIMITS.webhookMs / 1000} seconds`));
      }, LIMITS.webhookMs);
      sending.on('error', (error) => (reason = systemReason(error)));
      sending.on('close', () => {
        clearTimeout(timer);
        if (status >= 200 && status < 300) resolve();
        else if (status) reject(new MibdeckError('webhook-refused', { origin, status }));
        else reject(new MibdeckError('webhook-unreachable', { origin, reason }));
      });
      sending.end(JSON.stringify(body));
    });
  return { post, close: () => agent.destroy() };
}
