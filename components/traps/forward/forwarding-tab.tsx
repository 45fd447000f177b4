import { Forward, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Rule } from '@/lib/api/forwarding';
import { SettingsBody, SettingsGroup } from '../../settings/settings-body';
import { Button } from '../../ui/button';
import { EmptyState } from '../../ui/empty-state';
import { useRules } from './queries';
import { RuleDialog } from './rule-dialog';
import { RuleItem } from './rule-item';

export function ForwardingTab(): ReactNode {
  const { data: rules, error } = useRules();
  const [editing, setEditing] = useState<{ rule?: Rule }>();
  const add = (
    <Button variant="primary" icon={Plus} onClick={() => setEditing({})}>
      New rule
    </Button>
  );
  return (
    <>
      {rules?.length === 0 && !error ? (
        <EmptyState icon={Forward} title="Nothing is forwarded" actions={add}>
          A rule passes notifications on to a webhook or to another receiver, and tries again until
          they get through.
        </EmptyState>
      ) : (
        <SettingsBody error={error}>
          {rules && (
            <SettingsGroup
              title="Forwarding rules"
              description="Every rule that matches a notification forwards it. What does not get through is tried again for a day."
              action={add}
            >
              <ul aria-label="Rules" className="divide-y rounded-lg border">
                {rules.map((rule) => (
                  <RuleItem key={rule.id} rule={rule} onEdit={() => setEditing({ rule })} />
                ))}
              </ul>
            </SettingsGroup>
          )}
        </SettingsBody>
      )}
      {editing && <RuleDialog {...editing} onClose={() => setEditing(undefined)} />}
    </>
  );
}
