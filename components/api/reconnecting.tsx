import { Unplug } from 'lucide-react';
import type { ReactNode } from 'react';
import { useConnection } from './socket-provider';

/** A note for a status bar, shown while the live connection is down. */
export function Reconnecting(): ReactNode {
  if (!useConnection().lost) return null;
  return (
    <span role="status" className="flex items-center gap-1.5 text-warn">
      <Unplug className="size-3.5" />
      Reconnecting
    </span>
  );
}
