import { Activity } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import type { Agent, AgentInput } from '@/lib/api/agents';
import { browseHref } from '../browse/browse-params';
import { Button, ButtonLink } from '../ui/button';
import { Form } from '../ui/form';
import { ConnectionSection } from './connection-section';
import { DeviceSection } from './device-section';
import { useSaveAgent } from './queries';
import { SecuritySection } from './security-section';
import { TestPanel } from './test-panel';
import { useAgentForm } from './use-agent-form';
import { useFormTest } from './use-form-test';

/** Creates a profile, or edits the one given. */
export function AgentForm({ agent }: { agent?: Agent }): ReactNode {
  const router = useRouter();
  const form = useAgentForm(agent);
  const save = useSaveAgent(agent?.id);
  const formTest = useFormTest(form, agent);

  async function submit(input: AgentInput): Promise<void> {
    const { id, name } = await save.mutateAsync(input);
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
            <Button icon={Activity} onClick={formTest.start} className="mr-auto">
              Test connection
            </Button>
            <ButtonLink href="/agents" variant="ghost">
              Cancel
            </ButtonLink>
            <Button type="submit" variant="primary" busy={save.isPending}>
              {agent ? 'Save changes' : 'Create agent'}
            </Button>
          </>
        }
      >
        <DeviceSection isNew={!agent} />
        <SecuritySection stored={agent?.storedSecrets ?? []} />
        <ConnectionSection />
      </Form>
      <TestPanel {...formTest} />
    </div>
  );
}
