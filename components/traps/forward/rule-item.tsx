import { ArrowRight, Pause, Pencil, Play, Send, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import type { Rule } from '@/lib/api/forwarding';
import { Button, IconButton } from '../../ui/button';
import { ConfirmDialog } from '../../ui/confirm-dialog';
import { Moment } from '../../ui/moment';
import { toastProblem } from '../../ui/toast-problem';
import { describeSent } from '../send/words';
import { useAgentLabel } from './agents-field';
import { useDeleteRule, useSaveRule, useTestRule } from './queries';
import { RuleCounts, RuleProblem, StateBadge } from './rule-status';

export function RuleItem({ rule, onEdit }: { rule: Rule; onEdit: () => void }): ReactNode {
  const { id, name, enabled, action, kind, version, destination, status } = rule;
  const save = useSaveRule(id);
  const remove = useDeleteRule(id);
  const test = useTestRule(id);
  const [deleting, setDeleting] = useState(false);

  const sendTest = (): void =>
    test.mutate(undefined, {
      onError: toastProblem,
      onSuccess: ({ acknowledged }) =>
        toast.success(describeSent('a warmStart', destination, acknowledged)),
    });

  return (
    <li aria-label={name} className="flex items-start gap-x-4 gap-y-2 px-4 py-3 max-sm:flex-col">
      <div className="flex min-w-0 flex-1 flex-col gap-1 wrap-anywhere">
        <h3 className="flex items-center gap-2 font-medium">
          {name} <StateBadge rule={rule} />
        </h3>
        <p className="text-soft">
          <Conditions rule={rule} />
          <ArrowRight role="img" aria-label="to" className="mx-1.5 inline size-3.5 text-muted" />
          <span className="font-mono text-xs">{destination}</span>
          {action === 'receiver' && `, as v${version} ${kind}s`}
        </p>
        <p className="text-xs text-muted">
          <RuleCounts rule={rule} />
          {status.lastDeliveredAt && (
            <>
              {' · last delivery '}
              <Moment at={status.lastDeliveredAt} />
            </>
          )}
        </p>
        <RuleProblem rule={rule} />
      </div>
      <div className="flex items-center gap-1">
        <Button size="small" icon={Send} busy={test.isPending} onClick={sendTest}>
          Test
        </Button>
        <IconButton
          icon={enabled ? Pause : Play}
          label={`Turn ${name} ${enabled ? 'off' : 'on'}`}
          busy={save.isPending}
          onClick={() =>
            save.mutate({ ...rule, enabled: !enabled, secrets: {} }, { onError: toastProblem })
          }
        />
        <IconButton icon={Pencil} label={`Edit ${name}`} onClick={onEdit} />
        <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => setDeleting(true)} />
      </div>
      {deleting && (
        <ConfirmDialog
          title={`Delete ${name}?`}
          description="Whatever still waits for it is not forwarded."
          verb="Delete"
          onConfirm={() => remove.mutateAsync()}
          onClose={() => setDeleting(false)}
        />
      )}
    </li>
  );
}

function Conditions({ rule: { notificationNames, agents, tags } }: { rule: Rule }): ReactNode {
  const names = notificationNames.map((name) => name.replace(/^.*::/, ''));
  const first = useAgentLabel(agents[0] ?? '');
  const senders: string[] = [];
  if (agents.length > 0) senders.push(agents.length === 1 ? first : `${agents.length} agents`);
  if (tags.length > 0) senders.push(`agents tagged ${tags.join(' or ')}`);
  return `${names.join(', ') || 'Everything'} from ${senders.join(', or ') || 'any sender'}`;
}
