import type { ListenerStatus, Receiver } from '@/lib/api/traps';
import { formatCount } from '@/lib/words';
import type { NoticeProps } from '../../ui/notice';

export const hostAndPort = (host: string, port: number): string =>
  host.includes(':') && !host.startsWith('[') ? `[${host}]:${port}` : `${host}:${port}`;

export const isWildcard = ({ host }: ListenerStatus): boolean =>
  host === '0.0.0.0' || host === '::';

const isLoopback = ({ host }: ListenerStatus): boolean => /^(127\.|::1$|localhost$)/.test(host);

export const openListeners = ({ listeners }: Receiver): ListenerStatus[] =>
  listeners.filter(({ problem }) => !problem);

export const droppedCount = ({ dropped }: Receiver): number =>
  dropped.queue + (dropped.kernel ?? 0);

export const rejectedCount = ({ rejections }: Receiver): number =>
  rejections.reduce((sum, { count }) => sum + count, 0);

/** The worst thing about the receiver, in two words. */
export function troubleOf(receiver: Receiver): { tone: 'bad' | 'warn'; text: string } | undefined {
  const [dropped, rejected] = [droppedCount(receiver), rejectedCount(receiver)];
  const failed = receiver.listeners.length - openListeners(receiver).length;
  if (failed > 0) {
    return {
      tone: 'bad',
      text: failed < receiver.listeners.length ? 'Listener down' : 'Not listening',
    };
  }
  if (dropped > 0) return { tone: 'bad', text: `${formatCount(dropped)} dropped` };
  if (rejected > 0) return { tone: 'warn', text: `${formatCount(rejected)} rejected` };
  return undefined;
}

type Finding = Pick<NoticeProps, 'tone' | 'title'> & { advice: string };

/** What may keep a notification from the list, other than a rejection, in the order it is met. */
export function findingsOf(receiver: Receiver): Finding[] {
  const { listeners, credentials, received, dropped } = receiver;
  const open = openListeners(receiver);
  const findings: Finding[] = [];
  function warn(title: string, advice = ''): void {
    findings.push({ tone: 'warn', title, advice });
  }

  if (listeners.length === 0) {
    warn(
      'Listening is turned off.',
      'Give --trap-port or MIBDECK_TRAP_PORT a number in place of “off”.',
    );
  }
  const problems = new Map(
    listeners.flatMap(({ problem }) => (problem ? [[problem.message, problem.hint]] : [])),
  );
  for (const [message, hint] of problems) warn(message, hint);
  if (open.length > 0 && open.every(isLoopback)) {
    warn(
      'Only this host can reach the receiver.',
      'It listens on loopback. To hear devices, start the console with --trap-host and an address that they can reach.',
    );
  }
  if (credentials.communities + credentials.users === 0) {
    warn(
      'No community or user is accepted yet, not even “public”.',
      'Save the device as an agent, or have an admin add an extra credential below.',
    );
  }
  if (droppedCount(receiver) > 0) {
    warn(
      'More came than could be kept.',
      `${formatCount(dropped.queue)} found the queue full, and ${formatCount(dropped.kernel ?? 0)} were lost before they were read. Quieten the sender, or have it send informs, which it repeats until they are stored.`,
    );
  }
  if (open.length > 0 && received === 0 && rejectedCount(receiver) === 0) {
    warn(
      'Nothing has arrived, good or bad.',
      `This receiver is on port ${open[0]?.port}, and a device's default is 162. Check the destination on the device, any port mapping, and the firewalls between.`,
    );
  }
  if (findings.length > 0 || rejectedCount(receiver) > 0) return findings;
  return [
    {
      tone: 'good',
      title: 'Nothing has been rejected or dropped.',
      advice:
        'If one is missing, clear the filters and check the device’s destination. You see only the notifications of agents that you may see.',
    },
  ];
}
