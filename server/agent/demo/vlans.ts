import type { Oid } from '@/lib/oid';
import type { Value } from '@/lib/value';
import { ROW_STATUS } from '@/lib/values/row-status';
import { DISPLAY_STRING, gauge, integer, numberOf, text } from '../mibs/syntax';
import { table } from '../mibs/table';
import { mergedObjects, type Objects } from '../objects';
import type { Writer } from '../context/transaction';
import type { Port } from './ports';

/** MIBDECK-DEMO-MIB. */
export const DEMO_MIB = [1, 3, 6, 1, 4, 1, 32473, 161];

const VLAN_ENTRY = [...DEMO_MIB, 1, 1, 1];
const STATUS_COLUMN = 5;
const { active: ACTIVE, notReady: NOT_READY, createAndGo: CREATE_AND_GO } = ROW_STATUS;
const TRUE = 1;
const HIGHEST_ID = 4094;
const MOST_VLANS = 64;
const FIRST_VLANS = { 1: 'default', 10: 'desks', 20: 'voice', 30: 'wireless', 40: 'servers' };

interface Vlan {
  readonly id: number;
  name: Value | undefined;
  learning: number;
  status: number;
}

/** demoVlanTable and demoPortTable, which keep each other consistent. */
export function vlanObjects(ports: Port[]): Objects {
  const vlans = new Map<number, Vlan>();
  for (const [id, name] of Object.entries(FIRST_VLANS)) {
    vlans.set(Number(id), { id: Number(id), name: text(name), learning: TRUE, status: ACTIVE });
  }
  const portsIn = ({ id }: Vlan): number => ports.filter(({ vlan }) => vlan === id).length;

  /** What the SET under way asks of each VLAN's status, which its ports must agree with. */
  const asked = new Map<number, Value>();
  function willBeActive(id: number): boolean {
    const action = asked.get(id);
    if (action?.type !== 'Integer') return vlans.get(id)?.status === ACTIVE;
    return action.value === ACTIVE || action.value === CREATE_AND_GO;
  }

  const vlanTable = table<Vlan>({
    entry: VLAN_ENTRY,
    rows: () => vlans.values(),
    index: ({ id }) => [id],
    columns: {
      2: {
        read: (vlan) => vlan.name,
        syntax: { ...DISPLAY_STRING, size: [1, 32] },
        write: (vlan, value) => void (vlan.name = value),
      },
      3: {
        read: (vlan) => integer(vlan.learning),
        syntax: { type: 'Integer', values: [1, 2] },
        write: (vlan, value) => void (vlan.learning = numberOf(value)),
      },
      4: { read: (vlan) => gauge(portsIn(vlan)) },
    },
    check: (vlan) =>
      vlan.status !== ACTIVE && portsIn(vlan) > 0 ? 'inconsistentValue' : undefined,
    rowStatus: {
      column: STATUS_COLUMN,
      maxRows: MOST_VLANS,
      create: ([id = 0, ...rest]) =>
        id >= 1 && id <= HIGHEST_ID && rest.length === 0
          ? { id, name: undefined, learning: TRUE, status: NOT_READY }
          : undefined,
      isReady: ({ name }) => name !== undefined,
      isRemovable: (vlan) => portsIn(vlan) === 0,
      add: (vlan) => void vlans.set(vlan.id, vlan),
      remove: ({ id }) => void vlans.delete(id),
    },
  });

  const switched = ports.filter(({ vlan }) => vlan !== undefined);
  const portTable = table<Port>({
    entry: [...DEMO_MIB, 1, 2, 1],
    rows: () => switched,
    index: ({ index }) => [index],
    columns: {
      1: {
        read: (port) => integer(port.vlan!),
        syntax: { type: 'Integer', range: [1, HIGHEST_ID] },
        write: (port, value) => void (port.vlan = numberOf(value)),
      },
    },
    check: (port) => (willBeActive(port.vlan!) ? undefined : 'inconsistentValue'),
  });

  // Every writer of a SET is called before any is tested, and SETs take turns.
  const noteAsked: Writer = (writes, transactionId) => {
    for (const { oid, value } of writes) {
      const [column, id] = oid.slice(VLAN_ENTRY.length);
      if (column === STATUS_COLUMN && id !== undefined) asked.set(id, value);
    }
    const transaction = vlanTable.writerOf!(writes[0]!.oid)!(writes, transactionId);
    return {
      ...transaction,
      cleanup(outcome) {
        asked.clear();
        transaction.cleanup?.(outcome);
      },
    };
  };
  const writerOf = (oid: Oid): Writer | undefined => vlanTable.writerOf?.(oid) && noteAsked;
  return mergedObjects({ ...vlanTable, writerOf }, portTable);
}
