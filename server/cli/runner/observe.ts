import { QUIRKS, type QuirkCode } from '@/lib/quirks';
import { formatPacket } from '@/server/netsnmp/dump';
import type { Options } from '@/server/netsnmp/options';
import type { Observer } from '@/server/snmp/observer';
import type { Target } from '@/server/snmp/target';
import type { Log } from './log';

/** These may mean that another device has answered, so even a script's log should have them. */
const ALWAYS_TOLD: readonly QuirkCode[] = ['clock-reset', 'engine-replaced'];

/** Prints packets for `-d`, and warns once of each fault of the device. */
export function observe({ credentials }: Target, { dump }: Options, log: Log): Observer {
  const communities = credentials.version === '3' ? [] : [credentials.community];
  const told = new Set<QuirkCode>();
  return {
    packet: dump ? (packet) => log.write('debug', ...formatPacket(packet, communities)) : undefined,
    quirk({ code }) {
      if (told.has(code) || !(process.stderr.isTTY || ALWAYS_TOLD.includes(code))) return;
      told.add(code);
      log.write('warning', `Warning: ${QUIRKS[code]}`);
    },
  };
}

/** Calls `heard` at the first packet that comes in. Later ones cost no more than before. */
export function onFirstReply(observer: Observer, heard: () => void): void {
  const { packet } = observer;
  observer.packet = (one) => {
    packet?.(one);
    if (one.direction !== 'received') return;
    observer.packet = packet;
    heard();
  };
}
