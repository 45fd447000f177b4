import { zodResolver } from '@hookform/resolvers/zod';
import type { ReactNode } from 'react';
import { useForm, useWatch } from 'react-hook-form';
import { toast } from 'sonner';
import { z } from 'zod';
import {
  FORWARD_ACTIONS,
  ruleInputSchema,
  ruleSettingsSchema,
  type Rule,
  type RuleInput,
  type RuleSettings,
} from '@/lib/api/forwarding';
import { initialValues, toConnection, type AgentFormValues } from '../../agents/form/form-values';
import { splitList } from '../../agents/split-list';
import { CheckField } from '../../ui/check-field';
import { SegmentedField } from '../../ui/choice-field';
import { FormDialog } from '../../ui/form-dialog';
import { SecretField } from '../../ui/secret-field';
import { TextField } from '../../ui/text-field';
import { DestinationFields } from '../send/destination-fields';
import { AgentsField } from './agents-field';
import { useSaveRule } from './queries';

const ACTIONS = { webhook: 'A webhook', receiver: 'Another receiver' };

/** The login fields are the agent form's, and read its values. Lists are text. */
type RuleValues = AgentFormValues &
  Pick<RuleSettings, 'action' | 'kind' | 'agents' | 'enabled' | 'repeats'> & {
    notifications: string;
    secrets: Record<'url' | 'headers', string | null>;
  };

function valuesOf(rule?: Rule): RuleValues {
  const blank = initialValues();
  const settings = ruleSettingsSchema.parse(rule ?? { name: 'new', action: 'webhook' });
  return {
    ...blank,
    ...settings,
    name: rule?.name ?? '',
    notifications: rule?.notificationNames.join(', ') ?? '',
    tags: settings.tags.join(', '),
    secrets: { ...blank.secrets, url: '', headers: '' },
  };
}

function inputOf(values: RuleValues, rule?: Rule): z.input<typeof ruleInputSchema> {
  const { url, headers } = values.secrets;
  const webhook = { url: url || undefined, headers: headers === '' ? undefined : headers };
  return {
    ...values,
    notifications: values.notifications.split(/[\s,]+/).filter(Boolean),
    tags: splitList(values.tags),
    secrets: values.action === 'webhook' ? webhook : toConnection(values).secrets,
    revision: rule?.revision,
  };
}

export function RuleDialog({ rule, onClose }: { rule?: Rule; onClose: () => void }): ReactNode {
  const save = useSaveRule(rule?.id);
  const schema = z
    .custom<RuleValues>()
    .transform((values) => inputOf(values, rule))
    .pipe(ruleInputSchema);
  const form = useForm({ resolver: zodResolver(schema), defaultValues: valuesOf(rule) });
  const action = useWatch({ control: form.control, name: 'action' });
  const stored = rule?.storedSecrets ?? [];

  async function submit(input: RuleInput): Promise<void> {
    const { name } = await save.mutateAsync(input);
    toast.success(`Saved ${name}.`);
    onClose();
  }

  return (
    <FormDialog
      form={form}
      onClose={onClose}
      long
      title={rule ? `Edit ${rule.name}` : 'New forwarding rule'}
      verb={rule ? 'Save changes' : 'Create rule'}
      onSubmit={submit}
    >
      <TextField name="name" label="Name" placeholder="Links to the pager" autoFocus />
      <TextField
        mono
        optional
        name="notifications"
        label="Notifications"
        placeholder="linkDown, linkUp"
        help="Names or OIDs, each with its subtree. Empty is all."
      />
      <AgentsField />
      <TextField optional name="tags" label="Or from agents tagged" placeholder="core, wan" />
      <SegmentedField
        wide
        name="action"
        label="Forward to"
        options={FORWARD_ACTIONS}
        describe={(each) => ACTIONS[each]}
      />
      {action === 'webhook' ? (
        <>
          <SecretField
            name="secrets.url"
            label="URL"
            help="Gets a POST of JSON. It is kept as a secret."
            stored={stored.includes('url')}
          />
          <SecretField
            optional
            name="secrets.headers"
            label="Header"
            help="Such as Authorization: Bearer …"
            stored={stored.includes('headers')}
          />
        </>
      ) : (
        <DestinationFields stored={stored.filter((name) => name !== 'url' && name !== 'headers')} />
      )}
      <CheckField
        name="repeats"
        label="Forward repeats too"
        help="When off, repeats that the list folds into one entry are forwarded once."
      />
    </FormDialog>
  );
}
