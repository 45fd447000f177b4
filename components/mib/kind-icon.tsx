import {
  BadgeCheck,
  Bell,
  Boxes,
  Columns2,
  Diamond,
  Folder,
  Package,
  Rows3,
  ShieldCheck,
  Table2,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { NodeKind } from '@/lib/mib';
import { classes } from '../ui/classes';

const ICONS: Record<NodeKind, LucideIcon> = {
  node: Folder,
  module: Package,
  scalar: Diamond,
  table: Table2,
  row: Rows3,
  column: Columns2,
  notification: Bell,
  group: Boxes,
  compliance: ShieldCheck,
  capabilities: BadgeCheck,
};

const WITH_VALUES: readonly NodeKind[] = ['scalar', 'table', 'row', 'column'];

export function KindIcon({ kind }: { kind: NodeKind }): ReactNode {
  const Icon = ICONS[kind];
  const colour = WITH_VALUES.includes(kind) ? 'text-accent-ink' : 'text-muted';
  return <Icon strokeWidth={1.75} className={classes('size-3.5 shrink-0', colour)} />;
}
