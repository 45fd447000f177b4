import { Popover as Radix } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { classes } from './classes';

interface PopoverProps {
  label: string;
  trigger: ReactNode;
  className: string;
  children: (close: () => void) => ReactNode;
}

/** A panel that opens under a button. */
export function Popover({ label, trigger, className, children }: PopoverProps): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <Radix.Root open={open} onOpenChange={setOpen}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          aria-label={label}
          align="start"
          sideOffset={6}
          collisionPadding={8}
          className={classes(
            'floating max-h-(--radix-popover-content-available-height) max-w-[calc(100vw-1rem)] overflow-y-auto',
            className,
          )}
        >
          {children(() => setOpen(false))}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
