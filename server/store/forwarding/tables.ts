import type { Generated } from 'kysely';

export const FORWARD_COUNTS = ['delivered', 'failed', 'dropped', 'looped'] as const;

export type ForwardCounts = Partial<Record<(typeof FORWARD_COUNTS)[number], number>>;

export interface RuleTable extends Record<keyof ForwardCounts, Generated<number>> {
  id: string;
  /** JSON. */
  settings: string;
  sealedSecrets: string;
  revision: number;
  lastDeliveredAt: string | null;
  /** JSON. */
  problem: string | null;
  /** Tries that have failed in a row. */
  failures: Generated<number>;
  retryAt: Generated<number>;
  /** Until then one replica delivers for it, and the others keep off. */
  heldUntil: Generated<number>;
}

export interface DeliveryRecord {
  ruleId: string;
  /** Orders a rule's queue, as text. */
  position: string;
  receivedAt: number;
  parcel: string;
}

export interface ForwardTables {
  forwardRule: RuleTable;
  forwardDelivery: DeliveryRecord;
}
