import type { Batch, Figure, SectionRows } from '@/lib/api/overview';
import { isWithin, type Oid } from '@/lib/oid';
import { ADDRESS_TYPES, describeAddress } from '@/lib/values/addresses';
import { setBits } from '@/lib/values/bits';
import { derive } from './cells';
import { mapRows, type Device } from './device';

const IP_ADDR = '1.3.6.1.2.1.4.20.1';
const IP_ADDRESS = '1.3.6.1.2.1.4.34.1';
const IPV6_ADDR = '1.3.6.1.2.1.55.1.8.1';
const PREFIX_ENTRY = [1, 3, 6, 1, 2, 1, 4, 32, 1];
const BROADCAST = 3;

/** Three tables may each hold an address. The first to give it is believed. */
export async function* readAddresses(device: Device): AsyncGenerator<Batch<'addresses'>> {
  const sources = new Map<string, string>();

  function toRow(
    table: string,
    arcs: Oid,
    ifIndex?: Figure<number>,
    prefix?: Figure<number>,
  ): SectionRows['addresses'] | undefined {
    const address = describeAddress(Uint8Array.from(arcs));
    if (!address || !ifIndex) return undefined;
    const key = `${address.split('%')[0]} ${ifIndex.value}`;
    if ((sources.get(key) ?? table) !== table) return undefined;
    sources.set(key, table);
    return { key, address: { value: address, oid: ifIndex.oid }, prefixLength: prefix, ifIndex };
  }

  yield* mapRows(device, { ifIndex: `${IP_ADDR}.2`, mask: `${IP_ADDR}.3` }, (cells) => {
    const prefix = derive(cells.octets('mask'), (mask) => setBits(mask).length);
    return toRow(IP_ADDR, cells.index.slice(0, 4), cells.number('ifIndex'), prefix);
  });

  const columns = { ifIndex: `${IP_ADDRESS}.3`, type: `${IP_ADDRESS}.4`, at: `${IP_ADDRESS}.5` };
  yield* mapRows(device, columns, (cells) => {
    // Counted from the end, since some devices leave the length out of the index.
    const length = ADDRESS_TYPES[cells.index[0] ?? 0]?.length;
    if (!length || cells.number('type')?.value === BROADCAST) return undefined;
    const prefix = derive(cells.objectId('at'), (oid) =>
      isWithin(oid, PREFIX_ENTRY) ? oid.at(-1) || undefined : undefined,
    );
    return toRow(IP_ADDRESS, cells.index.slice(-length), cells.number('ifIndex'), prefix);
  });

  yield* mapRows(device, { prefix: `${IPV6_ADDR}.2` }, (cells) => {
    const prefix = cells.number('prefix');
    const ifIndex = derive(prefix, () => cells.index[0]);
    return toRow(IPV6_ADDR, cells.index.slice(-16), ifIndex, prefix);
  });
}
