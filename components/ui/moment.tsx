import type { ReactNode } from 'react';
import { formatDateTime } from './date-time';

/** Such as "3 Feb", with the year unless it is this one. */
export function formatDay(date: Date): string {
  const year = date.getFullYear() === new Date().getFullYear() ? undefined : 'numeric';
  return date.toLocaleDateString('en-GB', { day: 'numeric', month: 'short', year });
}

/** To the second, in the reader's zone, with its day unless that is today. */
export function formatMoment(at: string | number): string {
  const date = new Date(at);
  if (Number.isNaN(date.getTime())) return String(at);
  const time = date.toLocaleTimeString('en-GB');
  return date.toDateString() === new Date().toDateString() ? time : `${formatDay(date)} ${time}`;
}

/** In the reader's zone, as a `datetime-local` field holds it: 2026-02-03T14:05. */
export function localMinute(date: Date): string {
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

/** The date and time of something that may not have happened yet. */
export function Moment({ at }: { at: string | null }): ReactNode {
  if (!at) return <span className="text-muted">Never</span>;
  return (
    <time dateTime={at} className="whitespace-nowrap text-soft tabular-nums">
      {formatDateTime(at)}
    </time>
  );
}
