import { createSocket } from 'node:dgram';
import { readFileSync } from 'node:fs';
import { PackedVarbinds } from '../devices/packed';
import { Link } from './link';
import { reply } from './reply';
import { Schedule } from './schedule';
import type { AgentOptions } from './start';

const [file = '', settings = '{}'] = process.argv.slice(2);
const options = JSON.parse(settings) as AgentOptions;
const device = new PackedVarbinds(readFileSync(file));
const schedule = new Schedule();
let link = new Link(options);

// Addresses are numeric, and the default look-up would put each reply off by a tick.
const socket = createSocket({
  type: 'udp4',
  recvBufferSize: 1 << 20,
  lookup: (address, _options, found) => found(null, address, 4),
});
socket.on('message', (request, { address, port }) => {
  const now = performance.now();
  const answer = reply(device, request, options.messageBytes ?? 1472);
  if (!answer) return;
  const due = link.carry(now, answer.varbinds);
  if (due !== undefined) schedule.add(due, () => socket.send(answer.bytes, port, address));
});
socket.bind(0, '127.0.0.1', () => process.send!(socket.address().port));

process.on('message', () => {
  process.send!(link.traffic);
  link = new Link(options);
});
process.on('disconnect', () => process.exit());
