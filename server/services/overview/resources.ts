import type { Batch, SectionRows } from '@/lib/api/overview';
import { isWithin } from '@/lib/oid';
import { derive } from './cells';
import { mapRows, readAll, readExtra, tableOf, type Device } from './device';

type Storage = SectionRows['storage'];

const STORAGE = '1.3.6.1.2.1.25.2.3.1';
const STORAGE_TYPES = [1, 3, 6, 1, 2, 1, 25, 2, 1];
const PROCESSOR_LOAD = '1.3.6.1.2.1.25.3.3.1.2';
const DEVICE_DESCR = '1.3.6.1.2.1.25.3.2.1.3';
const CISCO_POOL = '1.3.6.1.4.1.9.9.48.1.1.1';
const CISCO_CPU = '1.3.6.1.4.1.9.9.109.1.1.1.1';

/** By the last arc of hrStorageType. */
const KINDS: Partial<Record<number, Storage['kind']>> = {
  2: 'memory',
  3: 'virtual',
  4: 'disk',
  5: 'removable',
  6: 'removable',
  7: 'removable',
  8: 'disk',
  9: 'disk',
  10: 'disk',
};

export async function* readStorage(device: Device): AsyncGenerator<Batch<'storage'>> {
  const columns = {
    type: `${STORAGE}.2`,
    name: `${STORAGE}.3`,
    unit: `${STORAGE}.4`,
    size: `${STORAGE}.5`,
    used: `${STORAGE}.6`,
  };
  const hasRows = yield* mapRows(device, columns, (cells): Storage => {
    const type = cells.objectId('type')?.value ?? [];
    const unit = cells.unsigned('unit')?.value;
    const toBytes = (units: number) => (unit === undefined ? undefined : units * unit);
    return {
      key: cells.key,
      name: cells.text('name'),
      kind: (isWithin(type, STORAGE_TYPES) && KINDS[type.at(-1)!]) || 'other',
      sizeBytes: derive(cells.unsigned('size'), toBytes),
      usedBytes: derive(cells.unsigned('used'), toBytes),
    };
  });
  if (hasRows) return;

  // IOS has no HOST-RESOURCES-MIB.
  const pools = { name: `${CISCO_POOL}.2`, used: `${CISCO_POOL}.5`, free: `${CISCO_POOL}.6` };
  yield* mapRows(device, pools, (cells): Storage => {
    const usedBytes = cells.unsigned('used');
    const sizeBytes = derive(cells.unsigned('free'), (free) => usedBytes && free + usedBytes.value);
    return { key: cells.key, name: cells.text('name'), kind: 'memory', sizeBytes, usedBytes };
  });
}

export async function* readProcessors(device: Device): AsyncGenerator<Batch<'processors'>> {
  const loads = await readAll(device, { load: PROCESSOR_LOAD });
  if (loads.size > 0) {
    const devices = await readExtra(device, { name: DEVICE_DESCR });
    const rows = [...loads].map(([key, cells]) => ({
      key,
      name: devices.get(key)?.text('name'),
      loadPercent: cells.number('load'),
    }));
    return yield { rows, table: tableOf(PROCESSOR_LOAD) };
  }
  // The minute's average, as hrProcessorLoad is, from the newer column or the one it replaced.
  yield* mapRows(device, { old: `${CISCO_CPU}.4`, load: `${CISCO_CPU}.7` }, (cells) => ({
    key: cells.key,
    loadPercent: cells.number('load') ?? cells.number('old'),
  }));
}
