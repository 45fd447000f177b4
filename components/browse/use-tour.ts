import { useQueryState } from 'nuqs';
import { DEMO_AGENT_ID } from '@/lib/api/agents';
import { BROWSE_PARAMS } from './browse-params';
import type { Browse } from './use-browse';

export interface TourStep {
  title: string;
  text: string;
  /** Puts on screen what the text speaks of. */
  show(browse: Browse): void;
  /** An instance that the step offers to set. */
  edit?: { label: string; oid: string };
  link?: { label: string; href: string };
}

const showPorts = (browse: Browse): void => browse.openTable('ifTable', DEMO_AGENT_ID);

export const TOUR: readonly TourStep[] = [
  {
    title: 'Walk the switch',
    text: 'A walk reads everything beneath an OID. Select a row to see what its MIB says of it.',
    show: (browse) => browse.start({ operation: 'walk', agentId: DEMO_AGENT_ID, oid: 'mib-2' }),
  },
  {
    title: 'Read a table',
    text: 'Scroll right, and turn on Auto-refresh to watch the counters move. One port has a bad cable: sort by ifInErrors to find it.',
    show: showPorts,
  },
  {
    title: 'Create a row',
    text: 'These are its VLANs. Press New row, and give a number and a name.',
    show: (browse) => browse.openTable('demoVlanTable', DEMO_AGENT_ID),
  },
  {
    title: 'Shut a port',
    text: 'Set ifAdminStatus to down. Every change is reviewed before it is sent, and read back afterwards.',
    show: showPorts,
    edit: { label: 'Shut port 3', oid: '1.3.6.1.2.1.2.2.1.7.3' },
  },
  {
    title: 'See the trap',
    text: 'The switch sends linkDown when a port is shut, and linkUp when it is opened again.',
    show: (): void => {},
    link: { label: 'Open Traps', href: `/traps?agent=${DEMO_AGENT_ID}` },
  },
];

interface Tour {
  /** From 1, or 0 outside the tour. */
  number: number;
  step: TourStep | undefined;
  go(number: number): void;
  end(): void;
}

/** The tour of the demo. Its place is in the URL, so it outlasts a reload or a visit elsewhere. */
export function useTour(browse: Browse): Tour {
  const [number, setNumber] = useQueryState('tour', BROWSE_PARAMS.tour.withDefault(0));
  return {
    number,
    step: TOUR[number - 1],
    go(next) {
      void setNumber(next);
      TOUR[next - 1]?.show(browse);
    },
    end: () => void setNumber(null),
  };
}
