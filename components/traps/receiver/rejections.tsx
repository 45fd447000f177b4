import { ShieldX } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Rejection } from '@/lib/api/traps';
import { formatCount } from '@/lib/words';
import { Badge } from '../../ui/badge';
import { formatMoment } from '../../ui/moment';

export function Rejections({ rejections }: { rejections: readonly Rejection[] }): ReactNode {
  if (rejections.length === 0) return null;
  // The server puts the latest first, which would shuffle them under the reader's eyes.
  const steady = rejections.toSorted((a, b) => a.reason.localeCompare(b.reason));
  return (
    <ul aria-label="Rejections" className="divide-y rounded-lg border">
      {steady.map(({ reason, message, hint, count, lastAt, sources }) => (
        <li key={reason} className="flex items-start gap-2.5 px-3 py-2.5">
          <ShieldX className="mt-0.5 size-4 shrink-0 text-warn" />
          <div className="min-w-0 flex-1 wrap-anywhere">
            <p className="font-medium">{message}</p>
            <p className="text-soft">{hint}</p>
            <p className="mt-1.5 flex flex-wrap gap-x-3 text-xs text-muted">
              <span>Last at {formatMoment(lastAt)}</span>
              {sources.map((source) => (
                <span key={source.address} title={`Last at ${formatMoment(source.lastAt)}`}>
                  <span className="font-mono text-soft">{source.address}</span> ×
                  {formatCount(source.count)}
                </span>
              ))}
            </p>
          </div>
          <Badge tone="warn">{formatCount(count)} rejected</Badge>
        </li>
      ))}
    </ul>
  );
}
