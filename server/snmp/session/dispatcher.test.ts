import dns from 'node:dns/promises';
import { getEventListeners } from 'node:events';
import { describe, expect, it, vi } from 'vitest';
import { closing } from '@/test/closing';
import { freePort } from '@/test/ports';
import { startRelay } from '@/test/relay';
import { startReplay } from '@/test/replay';
import { exampleTable, sessionTo } from '@/test/snmp';
import { Engine } from '../engine';
import { decodeMessage, encodeCommunityMessage, type CommunityMessage } from '../message/message';
import { get } from '../operations';

vi.mock('node:dns/promises', () => {
  const lookup = vi.fn();
  return { lookup, default: { lookup } };
});

const table = exampleTable(1, 100);
const first = [table[0]!.oid];

async function relayed() {
  return closing(await startRelay(closing(await startReplay(table)).port));
}

describe('requests', () => {
  it('are sent again after a loss', async () => {
    const relay = await relayed();
    relay.onRequest = (_bytes, pass) => relay.requests.length > 2 && pass();
    const session = sessionTo(relay.port, { timeoutMs: 50, retries: 100 });
    expect(await get(session, first)).toEqual([table[0]]);
    expect(relay.requests[2]).toEqual(relay.requests[0]);
  });

  it('time out after their retries', async () => {
    const relay = await relayed();
    relay.onRequest = () => {};
    const session = sessionTo(relay.port, { timeoutMs: 30, retries: 2 });
    await expect(get(session, first)).rejects.toThrow(/No answer from 127.0.0.1:\d+ after 3 tries/);
    await expect.poll(() => relay.requests).toHaveLength(3);
  });

  it('tell a closed port from a timeout', async () => {
    await expect(get(sessionTo(await freePort()), first)).rejects.toMatchObject({
      code: 'port-closed',
    });
  });

  it('name a host that does not resolve', async () => {
    vi.mocked(dns.lookup).mockRejectedValueOnce(new Error('ENOTFOUND'));
    await expect(get(sessionTo('nowhere.invalid'), first)).rejects.toThrow(
      '"nowhere.invalid" could not',
    );
  });

  it('can be cancelled, in flight or while queued, and leave room for the next', async () => {
    const relay = await relayed();
    const release = relay.holdAfter(0);
    const session = sessionTo(relay.port);
    const stop = new AbortController();
    const all = Promise.allSettled(table.map(() => get(session, first, { signal: stop.signal })));
    await expect.poll(() => relay.requests).toHaveLength(8);
    stop.abort();
    for (const result of await all) expect(result).toMatchObject({ reason: { code: 'cancelled' } });
    release();
    expect(await get(session, [table[9]!.oid])).toEqual([table[9]]);
  });

  it('do not pile up the signals of earlier ones in a session that stays open', async () => {
    const session = sessionTo((await relayed()).port);
    const signals = [1, 2, 3].map(() => new AbortController().signal);
    for (const signal of signals) await get(session, first, { signal });
    const listeners = () => signals.map((signal) => getEventListeners(signal, 'abort').length);
    expect(listeners()).toEqual([0, 0, 1]);
    session.close();
    expect(listeners()).toEqual([0, 0, 0]);
  });

  it('each get their own answer, with at most 8 in flight across sessions', async () => {
    const relay = await relayed();
    let [answered, most] = [0, 0];
    relay.onReply = (_bytes, pass) => {
      most = Math.max(most, relay.requests.length - answered);
      setTimeout(() => [answered++, pass()], 20 - (relay.replies.length % 4) * 5);
    };
    const engine = new Engine();
    const sessions = [0, 1].map(() => sessionTo(relay.port, {}, engine));
    const answers = await Promise.all(table.map(({ oid }, at) => get(sessions[at % 2]!, [oid])));
    expect(answers.flat()).toEqual(table);
    expect(most).toBeGreaterThan(1);
    expect(most).toBeLessThanOrEqual(8);
  });

  it.each<[string, (message: CommunityMessage) => object]>([
    ['another version', () => ({ version: '1' })],
    ['another id', ({ pdu }) => ({ pdu: { ...pdu, requestId: -1, varbinds: [] } })],
    ['another PDU type', ({ pdu }) => ({ pdu: { ...pdu, type: 'GetRequest', varbinds: [] } })],
  ])('wait on past a reply with %s', async (_name, change) => {
    const relay = await relayed();
    relay.onReply = (bytes, pass) => {
      const message = decodeMessage(bytes) as CommunityMessage;
      pass(
        encodeCommunityMessage({
          ...message,
          pdu: { ...message.pdu, varbinds: [] },
          ...change(message),
        }),
      );
      pass(Buffer.from('noise'));
      pass();
    };
    expect(await get(sessionTo(relay.port), first)).toEqual([table[0]]);
  });

  it('are refused when too large for a datagram', async () => {
    const oids = Array(5000).fill(first[0]);
    await expect(get(sessionTo((await relayed()).port), oids)).rejects.toMatchObject({
      code: 'message-too-large',
    });
  });
});
