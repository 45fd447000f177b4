import type { ReactNode } from 'react';
import { CheckBox } from './check-box';

interface TickProps {
  checked: boolean;
  onChange: (checked: boolean) => void;
  children: ReactNode;
}

/** A check box with its label, whose state the owner holds. */
export function Tick({ checked, onChange, children }: TickProps): ReactNode {
  return (
    <label className="flex w-fit min-w-0 cursor-pointer items-center gap-2 text-xs text-soft">
      <CheckBox checked={checked} onChange={({ target }) => onChange(target.checked)} />
      <span className="min-w-0 wrap-anywhere">{children}</span>
    </label>
  );
}
