import { CircleCheck, Eraser } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Quirk } from '@/lib/api/quirks';
import { countOf } from '@/lib/words';
import { useRoleReason } from '../account/queries';
import { browseHref } from '../browse/browse-params';
import { SettingsBody, SettingsGroup } from '../settings/settings-body';
import { Badge } from '../ui/badge';
import { Button } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { Link } from '../ui/link';
import { Moment } from '../ui/moment';
import { useClearQuirks, useQuirks } from './queries';

export function QuirkReport({ agentId }: { agentId: string }): ReactNode {
  const { data: quirks, error } = useQuirks(agentId);
  const clear = useClearQuirks(agentId);
  const cannotClear = useRoleReason('operator');

  if (quirks?.length === 0) {
    return (
      <EmptyState icon={CircleCheck} title="No quirks seen">
        When this device breaks a rule of SNMP in a read or a walk, the fault is listed here.
      </EmptyState>
    );
  }
  return (
    <SettingsBody error={clear.error ?? error}>
      {quirks && (
        <SettingsGroup
          title="What this device does wrong"
          description="Counted across every read and walk, by all users."
          action={
            <Button
              icon={Eraser}
              busy={clear.isPending}
              disabledReason={cannotClear}
              onClick={() => clear.mutate()}
            >
              Clear report
            </Button>
          }
        >
          <ul aria-label="Quirks" className="divide-y rounded-lg border">
            {quirks.map((quirk) => (
              <QuirkItem key={quirk.code} agentId={agentId} quirk={quirk} />
            ))}
          </ul>
        </SettingsGroup>
      )}
    </SettingsBody>
  );
}

function QuirkItem({ agentId, quirk }: { agentId: string; quirk: Quirk }): ReactNode {
  const { code, description, count, lastSeenAt, example } = quirk;
  return (
    <li className="flex items-start gap-2.5 px-3 py-2.5">
      <div className="min-w-0 flex-1 wrap-anywhere">
        <p className="font-medium">{description}</p>
        <p className="mt-1 flex flex-wrap gap-x-3 font-mono text-xs/5 text-soft empty:hidden">
          {example.oid && (
            <Link
              href={browseHref({ agent: agentId, oid: example.oid })}
              className="link underline"
            >
              {example.name ?? example.oid}
            </Link>
          )}
          {example.detail}
        </p>
        <p className="mt-1 text-xs text-muted">
          Last seen <Moment at={lastSeenAt} /> · <span className="font-mono">{code}</span>
        </p>
      </div>
      <Badge tone="warn">{countOf(count, 'time')}</Badge>
    </li>
  );
}
