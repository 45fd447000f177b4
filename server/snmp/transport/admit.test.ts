import { lookup } from 'node:dns/promises';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { MibdeckError } from '@/lib/errors';
import { makeCertificates } from '@/test/certificates';
import { loopbackSocket } from '@/test/ports';
import { loopbackServer } from '@/test/tcp-port';
import type { Target } from '../target';
import { openTransport } from './open';

// Only this look-up knows the name, so a second one, here or in a child, would reach nothing.
vi.mock('node:dns/promises', () => ({
  lookup: vi.fn(async () => [{ address: '127.0.0.1', family: 4 }]),
}));

const certificates = makeCertificates();
afterAll(() => certificates.close());

test.each(['udp', 'tcp', 'tls', 'dtls', 'ssh'] as const)(
  '%s goes to the admitted address, and sends nothing to a refused one',
  async (transport) => {
    let arrivals = 0;
    const udp = (await loopbackSocket()).on('message', () => arrivals++);
    const tcp = await loopbackServer(() => arrivals++);
    const stop = new AbortController();
    onTestFinished(() => void [stop.abort(), udp.close(), tcp.close()]);
    const port = ['udp', 'dtls'].includes(transport) ? udp.address().port : tcp.port;
    const open = (admit: Target['admit']) =>
      openTransport(
        {
          endpoint: { transport, host: 'agent.invalid', port },
          credentials: { version: '3', securityModel: 'tsm' },
          timeoutMs: 10_000,
          retries: 0,
          tls: certificates.settings,
          ssh: { user: 'ops', password: 'unused' },
          admit,
        },
        { message: () => {}, failure: () => {} },
        stop.signal,
      );

    const refused = open(async (address) => {
      throw new MibdeckError('network-not-allowed', { address });
    });
    await expect(refused).rejects.toThrow('127.0.0.1 is outside');
    expect(arrivals).toBe(0);

    vi.mocked(lookup).mockClear();
    open(() => {}).then(
      (opened) => {
        stop.signal.addEventListener('abort', () => opened.close());
        opened.send(Buffer.of(0x30, 0), false);
      },
      () => {},
    );
    await expect.poll(() => arrivals).toBeGreaterThan(0);
    expect(lookup).toHaveBeenCalledOnce();
  },
);
