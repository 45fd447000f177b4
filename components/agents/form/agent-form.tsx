import { Activity } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import type { Agent, AgentInput } from '@/lib/api/agents';
import { useRoleReason } from '../../account/queries';
import { browseHref } from '../../browse/browse-params';
import { Button, ButtonLink } from '../../ui/button';
import { Form } from '../../ui/form';
import { agentPath, useSaveAgent } from '../queries';
import { AccessSection } from './access-section';
import { ConflictDialog } from './conflict-dialog';
import { ConnectionSection } from './connection-section';
import { DeviceSection } from './device-section';
import { initialValues } from './form-values';
import { NotesSection } from './notes-section';
import { SecuritySection } from './security-section';
import { TestPanel } from './test-panel';
import { useAgentForm } from './use-agent-form';
import { useEditConflict } from './use-edit-conflict';
import { useFormTest } from './use-form-test';

/** Creates an agent, or edits the one given. */
export function AgentForm(props: { agent?: Agent }): ReactNode {
  const { base: agent, newer, ...conflict } = useEditConflict(props.agent, agentPath);
  const roleReason = useRoleReason('operator');
  const router = useRouter();
  const form = useAgentForm(agent);
  const save = useSaveAgent(agent?.id);
  const formTest = useFormTest(form, agent);

  async function submit(input: AgentInput): Promise<void> {
    const saved = await conflict.guard(save.mutateAsync(input));
    if (!saved) return;
    const { id, name } = saved;
    toast.success(`Saved ${name}.`, {
      action: { label: 'Browse', onClick: () => router.push(browseHref({ agent: id })) },
    });
    router.push('/agents');
  }

  return (
    <div className="flex min-h-0 flex-1 max-lg:flex-col">
      <Form
        form={form}
        layout="page"
        onSubmit={submit}
        actions={
          <>
            <Button
              icon={Activity}
              disabledReason={roleReason}
              onClick={formTest.start}
              className="mr-auto"
            >
              Test connection
            </Button>
            <ButtonLink href="/agents" variant="ghost">
              Cancel
            </ButtonLink>
            <Button
              type="submit"
              variant="primary"
              busy={save.isPending}
              disabledReason={roleReason}
            >
              {agent ? 'Save changes' : 'Create agent'}
            </Button>
          </>
        }
      >
        <fieldset disabled={roleReason !== undefined} className="min-w-0 divide-y">
          <DeviceSection isNew={!agent} />
          <SecuritySection agent={agent} />
          <AccessSection agent={agent} />
          <ConnectionSection />
          <NotesSection />
        </fieldset>
      </Form>
      <TestPanel {...formTest} />
      {agent && newer && (
        <ConflictDialog
          what="agent"
          base={initialValues(agent)}
          theirs={initialValues(newer)}
          mine={form.getValues()}
          names={
            new Map(
              [agent, newer].flatMap((each) => [
                [each.teamId, each.teamName],
                [each.credentialSetId, each.credentialSetName],
              ]),
            )
          }
          onResolve={(values) => {
            conflict.rebase();
            form.reset(values);
          }}
          onClose={conflict.dismiss}
        />
      )}
    </div>
  );
}
