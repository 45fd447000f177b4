'use client';

import { Tooltip as Radix } from 'radix-ui';
import type { ReactNode } from 'react';

interface TooltipProps {
  /** With no text there is no tooltip, and the child stays mounted. */
  text: ReactNode;
  side?: Radix.TooltipContentProps['side'];
  children: ReactNode;
}

export function Tooltip({ text, side = 'bottom', children }: TooltipProps): ReactNode {
  return (
    <Radix.Root>
      <Radix.Trigger asChild>{children}</Radix.Trigger>
      {text && (
        <Radix.Portal>
          <Radix.Content
            side={side}
            sideOffset={6}
            collisionPadding={8}
            className="floating max-w-72 rounded-md px-2 py-1 text-xs text-soft"
          >
            {text}
          </Radix.Content>
        </Radix.Portal>
      )}
    </Radix.Root>
  );
}
