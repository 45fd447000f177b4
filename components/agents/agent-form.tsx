import { Activity } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useEffect, useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import type { Agent, AgentInput } from '@/lib/api/agents';
import type { ApiProblem } from '@/lib/api/problem';
import { problemOf } from '../api/request';
import { browseHref } from '../browse/browse-params';
import { Button, ButtonLink } from '../ui/button';
import { ErrorPanel } from '../ui/error-panel';
import { Form, FormSection, placeFieldErrors } from '../ui/form';
import { TextField } from '../ui/text-field';
import { withChangedSecrets } from './form-values';
import { useSaveAgent, useTestAgent } from './queries';
import { SecurityFields } from './security-fields';
import { TestResult } from './test-result';
import { useAgentForm } from './use-agent-form';

/** Creates a profile, or edits the one given. */
export function AgentForm({ agent }: { agent?: Agent }): ReactNode {
  const router = useRouter();
  const form = useAgentForm(agent);
  const save = useSaveAgent(agent?.id);
  const { mutate: startTest, reset: forgetTest, ...test } = useTestAgent();
  const [refusal, setRefusal] = useState<ApiProblem>();

  // A result says nothing about settings that have changed since.
  useEffect(
    () =>
      form.subscribe({
        formState: { values: true },
        callback: ({ type }) => type === 'change' && forgetTest(),
      }),
    [form, forgetTest],
  );

  async function submit(input: AgentInput): Promise<void> {
    const { id, name } = await save.mutateAsync(input);
    toast.success(`Saved ${name}.`, {
      action: { label: 'Browse', onClick: () => router.push(browseHref({ agent: id })) },
    });
    router.push('/agents');
  }

  async function testSettings(): Promise<void> {
    setRefusal(undefined);
    // A test needs no name.
    const { name: _name, ...settings } = form.getValues();
    const fields = Object.keys(settings) as (keyof typeof settings)[];
    if (!(await form.trigger(fields, { shouldFocus: true }))) return;
    startTest(
      { agentId: agent?.id, agent: withChangedSecrets({ ...settings, name: 'Test' }) },
      {
        onError(error) {
          const problem = withinAgent(problemOf(error));
          if (!placeFieldErrors(form, problem)) setRefusal(problem);
        },
      },
    );
  }

  return (
    <Form
      form={form}
      layout="page"
      onSubmit={submit}
      notice={
        refusal ? <ErrorPanel problem={refusal} /> : test.data && <TestResult test={test.data} />
      }
      actions={
        <>
          <Button icon={Activity} busy={test.isPending} onClick={testSettings} className="mr-auto">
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
      <FormSection title="Device" description="What to call it, and where it listens.">
        <TextField name="name" label="Name" placeholder="core-switch-1" autoFocus={!agent} />
        <TextField
          mono
          name="address"
          label="Address"
          placeholder="192.0.2.1"
          help="A host or host:port. The port is 161 if left out."
        />
      </FormSection>
      <FormSection
        title="Security"
        description="Secrets are stored encrypted, and are never shown again."
      >
        <SecurityFields stored={agent?.storedSecrets ?? []} />
      </FormSection>
      <FormSection title="Timing" description="How long to wait for each reply.">
        <TextField type="number" name="timeoutMs" label="Timeout (ms)" min={0} />
        <TextField type="number" name="retries" label="Retries" min={0} />
      </FormSection>
    </Form>
  );
}

/** A test's body nests the settings under `agent`, and so do the paths of its errors. */
function withinAgent(problem: ApiProblem): ApiProblem {
  const fields = Object.entries(problem.fields ?? {});
  return {
    ...problem,
    fields: Object.fromEntries(fields.map(([path, text]) => [path.replace(/^agent\./, ''), text])),
  };
}
