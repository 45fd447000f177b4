import type { IncomingMessage } from 'node:http';
import { expect, test } from 'vitest';
import { closing } from '@/test/closing';
import { startConsole } from '@/test/console';
import { identifyClient } from './client';
import { isCrossOrigin } from './origin';

function identify(remoteAddress: string, hops: string) {
  const headers = {
    host: 'inner:8161',
    'x-forwarded-for': hops,
    'x-forwarded-proto': 'https',
    'x-forwarded-host': 'outer.test',
  };
  const request = { socket: { remoteAddress }, headers } as unknown as IncomingMessage;
  return identifyClient(request, { trustedProxies: ['127.0.1.0/24'] });
}

test("a stranger's X-Forwarded headers count for nothing", () => {
  const direct = { address: '127.0.0.3', secure: false, host: 'inner:8161' };
  expect(identify('::ffff:127.0.0.3', '127.0.1.1')).toEqual(direct);
});

test.each([
  ['127.0.0.7', '127.0.0.7'],
  ['127.0.0.9, 127.0.0.7, 127.0.1.2', '127.0.0.7'],
  ['127.0.1.3, 127.0.0.7:4711', '127.0.0.7'],
  ['[::1]:4711', '::1'],
  ['127.0.0.9, unknown', '127.0.1.1'],
  ['', '127.0.1.1'],
])('a proxy that forwards for "%s" speaks for %s', (hops, address) => {
  expect(identify('::ffff:127.0.1.1', hops)).toEqual({ address, secure: true, host: 'outer.test' });
});

test('the public URL is our origin even if a proxy rewrites Host', () => {
  const client = identify('127.0.0.3', '');
  expect(isCrossOrigin('https://outer.test', client)).toBe(true);
  expect(isCrossOrigin('https://outer.test', client, 'https://outer.test')).toBe(false);
});

test('the set-up link has the public URL, and the API may load nothing', async () => {
  const server = closing(
    await startConsole({ publicUrl: 'https://outer.test', adminPassword: undefined }),
  );
  expect(server.setupUrl).toMatch(/^https:\/\/outer\.test\/setup#token=/);
  const { headers } = await server.client().get('/api/health');
  expect(headers.get('Content-Security-Policy')).toMatch(/^default-src 'none'/);
});
