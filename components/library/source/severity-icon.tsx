import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { MibDiagnostic } from '@/lib/api/library';
import { classes } from '../../ui/classes';

interface SeverityIconProps {
  severity: MibDiagnostic['severity'];
  className?: string;
}

export function SeverityIcon({ severity, className }: SeverityIconProps): ReactNode {
  const [Icon, colour] =
    severity === 'error' ? [CircleAlert, 'text-bad'] : [TriangleAlert, 'text-warn'];
  return (
    <Icon
      role="img"
      aria-label={severity}
      className={classes('size-3.5 shrink-0', colour, className)}
    />
  );
}
