import type { Batch } from '@/lib/api/overview';
import { mapRows, type Device } from './device';

const PHYSICAL = '1.3.6.1.2.1.47.1.1.1.1';

/** IANAPhysicalClass. */
const CLASSES = [
  'other',
  'unknown',
  'chassis',
  'backplane',
  'container',
  'power supply',
  'fan',
  'sensor',
  'module',
  'port',
  'stack',
  'processor',
  'energy object',
  'battery',
  'drive',
];

const COLUMNS = {
  description: `${PHYSICAL}.2`,
  parent: `${PHYSICAL}.4`,
  class: `${PHYSICAL}.5`,
  position: `${PHYSICAL}.6`,
  name: `${PHYSICAL}.7`,
  software: `${PHYSICAL}.10`,
  serial: `${PHYSICAL}.11`,
  model: `${PHYSICAL}.13`,
};

export function readInventory(device: Device): AsyncGenerator<Batch<'inventory'>> {
  return mapRows(device, COLUMNS, (cells) => ({
    key: cells.key,
    parent: keyOf(cells.unsigned('parent')?.value),
    position: cells.number('position')?.value,
    name: cells.text('name') ?? cells.text('description'),
    description: cells.text('description'),
    class: cells.label('class', CLASSES),
    model: cells.text('model'),
    serial: cells.text('serial'),
    software: cells.text('software'),
  }));
}

/** What nothing contains has the parent 0. */
function keyOf(parent: number | undefined): string | undefined {
  return parent ? String(parent) : undefined;
}
