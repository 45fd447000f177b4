import { zodResolver } from '@hookform/resolvers/zod';
import { useForm, type UseFormReturn } from 'react-hook-form';
import { z } from 'zod';
import { agentInputSchema, type Agent, type AgentInput } from '@/lib/api/agents';
import { useRoleReason } from '../../account/queries';
import { initialValues, toInput, useMustRetype, type AgentFormValues } from './form-values';

export type AgentFormControl = UseFormReturn<AgentFormValues, unknown, AgentInput>;

/** Words for the rules that the API's schema leaves unworded. */
function wordIssue(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'invalid_type') return 'Enter a whole number.';
  if (issue.code === 'too_small') return `Use ${issue.minimum} or more.`;
  if (issue.code !== 'too_big') return undefined;
  return `Use at most ${issue.maximum}${issue.origin === 'string' ? ' characters' : ''}.`;
}

export function useAgentForm(agent?: Agent): AgentFormControl {
  const mustRetype = useMustRetype();
  const isAdmin = !useRoleReason('admin');
  const schema = z
    .custom<AgentFormValues>()
    .transform((values): z.input<typeof agentInputSchema> => toInput(values, agent, mustRetype))
    .pipe(agentInputSchema);
  return useForm({
    resolver: zodResolver(schema, { error: wordIssue }),
    defaultValues: {
      ...initialValues(agent),
      ...(!agent && isAdmin && { sharing: 'everyone' }),
    },
  });
}
