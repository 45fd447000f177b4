import type { Varbind } from '@/lib/value';
import { readNotification, type NotificationContents } from '../notification';
import type { Outcome } from './pdu';
import { fitsSnmp } from './reads';

export type SubagentNotification = Pick<NotificationContents, 'trapOid' | 'uptime' | 'varbinds'>;

/** RFC 2741 §7.1.10. The answer says that it was taken, not that a receiver got it. */
export function passOn(
  varbinds: Varbind[],
  ownUptime: number,
  notify: (notification: SubagentNotification) => void,
): Outcome {
  const unfit = varbinds.findIndex((varbind) => !fitsSnmp(varbind));
  if (unfit >= 0) return { error: 'processingError', index: unfit + 1, varbinds };
  const contents = readNotification({
    type: 'Trap',
    requestId: 0,
    errorStatus: 0,
    errorIndex: 0,
    varbinds,
  });
  if (!contents) {
    const nameAt = varbinds[0]?.value.type === 'TimeTicks' ? 2 : 1;
    return { error: 'processingError', index: nameAt, varbinds };
  }
  const hasUptime = varbinds.length - contents.varbinds.length === 2;
  const uptime = hasUptime ? contents.uptime : ownUptime;
  notify({ trapOid: contents.trapOid, uptime, varbinds: contents.varbinds });
  return { varbinds };
}
