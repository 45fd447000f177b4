import { Upload } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useStableCallback } from './use-stable-callback';

interface DropZoneProps {
  title: string;
  /** What was dropped can be read only during this call. */
  onDrop: (transfer: DataTransfer) => void;
  children: ReactNode;
}

/** Takes files dropped anywhere in the window, and shows itself while they hover. */
export function DropZone({ title, onDrop, children }: DropZoneProps): ReactNode {
  // Entering a child comes before leaving its parent, so the two are counted.
  const [depth, setDepth] = useState(0);
  const take = useStableCallback(onDrop);

  useEffect(() => {
    const listening = new AbortController();
    const on = (
      type: 'dragenter' | 'dragleave' | 'dragover' | 'drop',
      handle?: (transfer: DataTransfer) => void,
    ): void =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          handle?.(event.dataTransfer);
        },
        { signal: listening.signal },
      );
    on('dragenter', () => setDepth((now) => now + 1));
    on('dragleave', () => setDepth((now) => Math.max(0, now - 1)));
    on('dragover');
    on('drop', (transfer) => {
      setDepth(0);
      take(transfer);
    });
    return () => listening.abort();
  }, [take]);

  if (depth === 0) return null;
  return (
    <div className="pointer-events-none fixed inset-1.5 z-40 flex flex-col items-center justify-center rounded-lg border-2 border-dashed border-accent bg-accent-wash/95 md:left-18">
      <Upload className="mb-3 size-7 text-accent-ink" strokeWidth={1.5} />
      <p className="text-base font-semibold">{title}</p>
      <p className="mt-1 text-soft">{children}</p>
    </div>
  );
}
