import { LogOut, Monitor, Moon, Sun } from 'lucide-react';
import { useTheme } from 'next-themes';
import type { ReactNode } from 'react';
import type { User } from '@/lib/api/account';
import { signOut } from '../account/queries';
import { Menu, MenuChoice, MenuItem, MenuLabel, MenuSeparator } from '../ui/menu';
import { toastProblem } from '../ui/toast-problem';
import { useIsNarrow } from '../ui/use-is-narrow';

const THEMES = [
  { value: 'system', label: 'System', icon: Monitor },
  { value: 'light', label: 'Light', icon: Sun },
  { value: 'dark', label: 'Dark', icon: Moon },
];

export function AccountMenu({ user }: { user: User }): ReactNode {
  const { theme, setTheme } = useTheme();
  return (
    <Menu
      side={useIsNarrow() ? 'bottom' : 'right'}
      trigger={
        <button
          aria-label="Account and theme"
          className="grid size-7 shrink-0 cursor-pointer place-items-center rounded-full border border-line-strong bg-raised text-xs font-semibold text-soft uppercase hover:text-ink"
        >
          {user.username[0]}
        </button>
      }
    >
      <MenuLabel>
        Signed in as {user.username} ({user.role})
      </MenuLabel>
      <MenuSeparator />
      <MenuChoice label="Theme" options={THEMES} value={theme} onChange={setTheme} />
      <MenuSeparator />
      <MenuItem icon={LogOut} onSelect={() => signOut().catch(toastProblem)}>
        Sign out
      </MenuItem>
    </Menu>
  );
}
