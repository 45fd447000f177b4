import type { SectionRows } from '@/lib/api/overview';
import { natural, type SortKey } from '../../tables/sort-key';
import type { OverviewState } from '../sections';
import type { Motion } from './motion';

/** An interface, with its latest reading in place of its first. */
export type Port = SectionRows['interfaces'] & { motion?: Motion };

export function portsOf(
  interfaces: readonly SectionRows['interfaces'][],
  motions: OverviewState['motions'],
): Port[] {
  return interfaces.map((row) => {
    const motion = motions.get(row.key);
    return { ...row, ...motion?.reading, motion };
  });
}

export const nameOf = (port: Port): string => port.name?.value ?? `Interface ${port.key}`;

/** What an admin wrote of it, or else what the device says beyond its name. */
export const remarkOf = ({ alias, description, name }: Port): Port['alias'] =>
  alias ?? (description?.value === name?.value ? undefined : description);

const errorsOf = ({ inErrors, outErrors }: Port): number =>
  Number(inErrors?.value.raw ?? 0) + Number(outErrors?.value.raw ?? 0);

export const PORT_KINDS: Record<'all' | 'up' | 'down' | 'errors', (port: Port) => boolean> = {
  all: () => true,
  up: ({ state }) => state?.value === 'up',
  down: ({ state }) => state?.value === 'down' || state?.value === 'lower layer down',
  errors: (port) => errorsOf(port) > 0,
};

export function stateColour(port: Port): string {
  if (PORT_KINDS.up(port)) return port.motion?.hasNewErrors ? 'bg-warn' : 'bg-good';
  return PORT_KINDS.down(port) ? 'bg-bad' : 'bg-line-strong';
}

export function searchTextOf(port: Port): string {
  const { name, description, alias, type, state, physicalAddress } = port;
  return [name, description, alias, type, state, physicalAddress]
    .map((each) => each?.value)
    .join(' ');
}

export function sortKeyOf(port: Port, column: string, hasRates: boolean): SortKey {
  const text = (figure: Port['name']): SortKey => figure && natural(figure.value);
  const total = (figure: Port['inOctets']): SortKey => figure && Number(figure.value.raw);
  switch (column) {
    case 'name':
      return natural(nameOf(port));
    case 'remark':
      return text(remarkOf(port));
    case 'state':
    case 'type':
      return text(port[column]);
    case 'speed':
      return port.bitsPerSecond?.value;
    case 'inOctets':
    case 'outOctets':
      return hasRates ? port.motion?.[column] : total(port[column]);
    case 'errors':
      return errorsOf(port);
    case 'physicalAddress':
      return port.physicalAddress?.value;
    default:
      return undefined;
  }
}
