import { describe, expect, it } from 'vitest';
import { listenUdp } from '@/server/agent/listen';
import { fixedObjects } from '@/server/agent/objects';
import { createResponder } from '@/server/agent/responder';
import { closing } from '@/test/closing';
import { oneVarbind, refusal, startDevice, type Fault } from '@/test/device';
import { loopbackSocket } from '@/test/ports';
import { exampleTable, hex, sessionTo } from '@/test/snmp';
import { get, getNext } from '../operations';

const table = exampleTable(1, 5);
const oids = table.map(({ oid }) => oid);
const first = oids.slice(0, 1);
const respond = createResponder(fixedObjects(table), { community: 'public' });
const device = async (fault: Fault) => closing(await startDevice(table, fault));
const hasty = { timeoutMs: 250, retries: 1 };

describe('a device that', () => {
  it.each(['127.0.0.1', '127.0.0.2'])(
    'replies from another port on %s is named, or accepted',
    async (host) => {
      const [front, back] = [closing(await loopbackSocket()), closing(await loopbackSocket(host))];
      front.on('message', (bytes, { port }) => back.send(respond(bytes)!, port, '127.0.0.1'));
      const { port } = front.address();
      await expect(get(sessionTo(port, hasty), first)).rejects.toThrow(
        `came from ${host}:${back.address().port}`,
      );

      const lenient = sessionTo(port, { acceptAnySource: true });
      expect(await get(lenient, first)).toEqual([table[0]]);
      expect(lenient.quirks()).toEqual(['reply-from-elsewhere']);
    },
  );

  it('cuts request ids is named, and works with small ones', async () => {
    const { port } = await device((request, sound) => ({
      ...sound(request),
      requestId: (request.requestId << 16) >> 16,
    }));
    await expect(get(sessionTo(port, hasty), first)).rejects.toMatchObject({
      code: 'request-id-cut',
    });
    expect(await get(sessionTo(port, { smallRequestIds: true }), first)).toEqual([table[0]]);
  });

  it('repeats its last reply has the repeat dropped and counted', async () => {
    const socket = closing(await loopbackSocket());
    let last: Uint8Array | undefined;
    socket.on('message', (bytes, { port }) => {
      if (last) socket.send(last, port, '127.0.0.1');
      socket.send((last = respond(bytes)!), port, '127.0.0.1');
    });
    const session = sessionTo(socket.address().port);
    for (const varbind of table) expect(await get(session, [varbind.oid])).toEqual([varbind]);
    await expect.poll(() => session.sightings).toHaveLength(4);
    expect(session.quirks()).toEqual(['repeated-reply']);
  });

  it('answers a GET with another OID has it shown and flagged', async () => {
    const session = sessionTo(
      (await device((request, sound) => sound({ ...request, type: 'GetNextRequest' }))).port,
    );
    expect(await get(session, first)).toEqual([{ ...table[1], quirks: ['different-oid'] }]);
    expect(session.quirks()).toEqual(['different-oid']);
  });

  it('sends noise is named in place of a timeout', async () => {
    const session = sessionTo(closing(await listenUdp(() => hex('485454502f'))).port, hasty);
    await expect(get(session, first)).rejects.toMatchObject({ code: 'malformed-message' });
  });

  it('adds bytes after its reply has that shown with the value, and counted', async () => {
    const session = sessionTo(
      closing(await listenUdp((bytes) => Buffer.concat([respond(bytes)!, hex('00')]))).port,
    );
    expect(await get(session, first)).toEqual([{ ...table[0], quirks: ['trailing-bytes'] }]);
    expect(session.sightings).toEqual([{ code: 'trailing-bytes', oid: oids[0] }]);
  });

  it('sends a bad value has it counted, with an example', async () => {
    const { port } = closing(
      await startDevice([{ oid: oids[0]!, value: { type: 'IpAddress', value: hex('0a0b') } }]),
    );
    const session = sessionTo(port);
    await get(session, first);
    expect(session.sightings).toEqual([
      { code: 'bad-address-length', oid: oids[0], detail: 'IpAddress: 0a 0b' },
    ]);
  });
});

describe('a device that takes one varbind a request', () => {
  it.each(['tooBig', 'genErr', 'first', 'silence'] as const)(
    'is sent one, after %s',
    async (reaction) => {
      const session = sessionTo((await device(oneVarbind(reaction))).port, hasty);
      expect(await get(session, oids)).toEqual(table);
      expect(await getNext(session, oids.slice(0, 2))).toEqual(table.slice(1, 3));
      expect(session.quirks()).toEqual(['one-varbind-only']);
    },
  );

  it('is never sent more when its profile says so', async () => {
    const { port, requests } = await device(oneVarbind('silence'));
    expect(await get(sessionTo(port, { singleVarbind: true }), oids)).toEqual(table);
    expect(requests).toHaveLength(5);
  });

  it('is told from one that fails on a single object', async () => {
    const { port } = await device((request, sound) => {
      const failed = request.varbinds.findIndex(({ oid }) => oid.at(-1) === 3) + 1;
      return failed ? refusal(request, 'genErr', failed) : sound(request);
    });
    const session = sessionTo(port);
    await expect(get(session, oids)).rejects.toMatchObject({ details: { status: 5, index: 3 } });
    expect(session.quirks()).toEqual([]);
  });
});
