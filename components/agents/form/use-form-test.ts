import { useWatch } from 'react-hook-form';
import type { Agent, AgentInput, AgentSettings, SettingName } from '@/lib/api/agents';
import type { ApiProblem } from '@/lib/api/problem';
import { problemOf } from '../../api/request';
import { placeFieldErrors } from '../../ui/form';
import { useTestAgent, type ConnectionTest } from '../queries';
import { toConnection, useMustRetype, type AgentFormValues } from './form-values';
import type { AgentFormControl } from './use-agent-form';

export interface FormTest {
  test: ConnectionTest;
  /** The form has changed since the test began. */
  stale: boolean;
  start: () => void;
  /** Puts settings in the form, and tests again. */
  apply: (changes: Partial<AgentSettings>) => void;
}

/** Tests the settings as they are typed. */
export function useFormTest(form: AgentFormControl, agent?: Agent): FormTest {
  const test = useTestAgent();
  const values = useWatch({ control: form.control }) as AgentFormValues;
  const mustRetype = useMustRetype();
  // A test needs no name.
  const inputOf = (typed: AgentFormValues): AgentInput =>
    toConnection({ ...typed, name: 'Test' }, agent, mustRetype);
  const stale = JSON.stringify(inputOf(values)) !== JSON.stringify(test.variables?.agent);

  async function start(): Promise<void> {
    const { name: _name, ...settings } = form.getValues();
    const fields = Object.keys(settings) as (keyof typeof settings)[];
    if (!(await form.trigger(fields, { shouldFocus: true }))) return;
    test.mutate(
      { agentId: agent?.id, agent: inputOf(form.getValues()) },
      {
        onError(error) {
          // What the fields say needs no panel to say it again.
          if (placeFieldErrors(form, withinAgent(problemOf(error)))) test.reset();
        },
      },
    );
  }

  function apply(changes: Partial<AgentSettings>): void {
    for (const [name, value] of Object.entries(changes)) {
      form.setValue(name as SettingName, value ?? '');
    }
    void start();
  }

  return { test, stale, start: () => void start(), apply };
}

/** A test's body nests the settings under `agent`, and so do the paths of its errors. */
function withinAgent(problem: ApiProblem): ApiProblem {
  const fields = Object.entries(problem.fields ?? {});
  return {
    ...problem,
    fields: Object.fromEntries(fields.map(([path, text]) => [path.replace(/^agent\./, ''), text])),
  };
}
