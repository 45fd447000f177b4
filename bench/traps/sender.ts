/** A process that sends distinct linkDown traps at an even rate: PORT RATE SECONDS FIRST. */
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import type { Varbind } from '@/lib/value';
import { encodeCommunityMessage } from '@/server/snmp/message/message';
import { SNMP_TRAPS, varbindsOf } from '@/server/snmp/notify/notification';

const IF_ENTRY = [1, 3, 6, 1, 2, 1, 2, 2, 1];
/** Four bytes in BER, which each message overwrites with a number of its own. */
const MARK = 0x7a7b7c7d;

const [port = 0, rate = 0, seconds = 0, first = 0] = process.argv.slice(2).map(Number);

const integer = (column: number, value: number): Varbind => ({
  oid: [...IF_ENTRY, column, 7],
  value: { type: 'Integer', value },
});
const varbinds = varbindsOf({
  kind: 'trap',
  trapOid: [...SNMP_TRAPS, 3],
  uptime: 123_456,
  varbinds: [integer(7, 1), integer(8, 2), integer(1, MARK)],
});
const template = encodeCommunityMessage({
  version: '2c',
  community: Buffer.from('public'),
  pdu: { type: 'Trap', requestId: 1, errorStatus: 0, errorIndex: 0, varbinds },
});

const socket = createSocket('udp4');
socket.connect(port, '127.0.0.1');
await once(socket, 'connect');
const total = rate * seconds;
const start = performance.now();
for (let sent = 0; sent < total; await setTimeout(1)) {
  const due = Math.min(total, sent + 1000, ((performance.now() - start) * rate) / 1000);
  for (; sent < due; sent++) {
    const message = Buffer.from(template);
    message.writeUInt32BE(0x10000000 + first + sent, message.length - 4);
    socket.send(message);
  }
}
while (socket.getSendQueueCount() > 0) await setTimeout(1);
socket.close();
process.send!(performance.now() - start);
process.on('disconnect', () => process.exit());
