import type { Varbind } from '@/lib/value';
import { listenUdp } from '@/server/agent/listen';
import { fixedObjects } from '@/server/agent/objects';
import { createResponder } from '@/server/agent/responder';

const counter = (port: number): Varbind => ({
  oid: [1, 3, 6, 1, 2, 1, 2, 2, 1, 10, port],
  value: { type: 'Counter32', value: 0x7abbccdd },
});

/** Pads every reply, and sends its three counters without their leading zero. */
export async function startQuirkyDevice() {
  const sysName: Varbind = {
    oid: [1, 3, 6, 1, 2, 1, 1, 5, 0],
    value: { type: 'OctetString', value: Buffer.from('quirky') },
  };
  const objects = fixedObjects([sysName, ...[1, 2, 3].map(counter)]);
  const respond = createResponder(objects, { community: 'public' });
  const listener = await listenUdp((request) => {
    const reply = respond(request);
    const hex = reply && Buffer.from(reply).toString('hex');
    return hex
      ? Buffer.from(`${hex.replaceAll('41047abbccdd', '4104fabbccdd')}0000`, 'hex')
      : undefined;
  });
  return { address: `127.0.0.1:${listener.port}`, close: () => listener.close() };
}
