import { Timer, TimerOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button';
import { Menu, MenuCheck, MenuChoice, MenuLabel, MenuSeparator } from '../../ui/menu';
import type { Table } from '../use-table';

const PAUSES = [0, 2, 5, 10, 30, 60, 300];
/** Many agents cache their counters for a few seconds, so shorter pauses give jumpy rates. */
const PAUSE_FOR_RATES = 10;

const every = (seconds: number): string =>
  seconds % 60 ? `Every ${seconds} s` : `Every ${seconds / 60} min`;

export function RefreshMenu({ table: { settings, change } }: { table: Table }): ReactNode {
  const { refreshSeconds, rates } = settings;
  const options = PAUSES.map((seconds) => ({
    value: String(seconds),
    label: seconds ? every(seconds) : 'Off',
    icon: seconds ? Timer : TimerOff,
  }));
  return (
    <Menu
      trigger={
        <Button
          variant="ghost"
          size="small"
          icon={Timer}
          className={refreshSeconds ? 'px-2 text-accent-ink' : 'px-2'}
        >
          {refreshSeconds ? every(refreshSeconds) : 'Auto-refresh'}
        </Button>
      }
    >
      <MenuLabel>Read again, and mark what changed</MenuLabel>
      <MenuChoice
        label="Auto-refresh"
        options={options}
        value={String(refreshSeconds)}
        onChange={(value) => change({ refreshSeconds: Number(value) })}
      />
      <MenuSeparator />
      <MenuCheck
        checked={rates}
        onChange={(on) =>
          change({ rates: on, refreshSeconds: refreshSeconds || (on ? PAUSE_FOR_RATES : 0) })
        }
      >
        Show counters as rates
      </MenuCheck>
    </Menu>
  );
}
