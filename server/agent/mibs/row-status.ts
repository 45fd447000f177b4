import { ROW_STATUS } from '@/lib/values/row-status';
import type { Syntax } from './syntax';

const { active, notInService, notReady, createAndGo, createAndWait, destroy } = ROW_STATUS;

export const ROW_STATUS_SYNTAX: Syntax = {
  type: 'Integer',
  values: [active, notInService, createAndGo, createAndWait, destroy],
};

/**
 * RFC 2579's table of states, short of destroy. `held` is missing for a row that does not exist,
 * and `asked` where only other columns are set. No result means inconsistentValue.
 */
export function nextStatus(
  held: number | undefined,
  asked: number | undefined,
  isReady: boolean,
): number | undefined {
  const waiting = isReady ? notInService : notReady;
  if (held === undefined) {
    if (asked === createAndWait) return waiting;
    return asked === createAndGo && isReady ? active : undefined;
  }
  if (asked === undefined) {
    if (held !== active) return waiting;
    return isReady ? active : undefined;
  }
  return (asked === active || asked === notInService) && isReady ? asked : undefined;
}

export function statusOf(row: object): number {
  return 'status' in row ? Number(row.status) : 0;
}
