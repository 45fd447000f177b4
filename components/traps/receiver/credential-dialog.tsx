import { zodResolver } from '@hookform/resolvers/zod';
import type { ReactNode } from 'react';
import { useForm, useWatch } from 'react-hook-form';
import { z } from 'zod';
import { loginSchema } from '@/lib/api/credentials';
import { trapCredentialInputSchema, type TrapCredential } from '@/lib/api/traps';
import { initialValues, toConnection, type AgentFormValues } from '../../agents/form/form-values';
import { ProfileSecret } from '../../agents/form/profile-secret';
import { UsmFields } from '../../agents/form/usm-fields';
import { request } from '../../api/request';
import { SegmentedField } from '../../ui/choice-field';
import { FormDialog } from '../../ui/form-dialog';
import { TextField } from '../../ui/text-field';
import { credentialPath } from './queries';

/** The login fields are the agent form's, and read its values. */
const schema = z
  .custom<AgentFormValues>()
  .transform((values): z.input<typeof trapCredentialInputSchema> => toConnection(values))
  .pipe(trapCredentialInputSchema);

function valuesOf(saved: TrapCredential | undefined): AgentFormValues {
  const own = saved && { ...loginSchema.parse(saved), name: saved.name };
  return { ...initialValues(), ...own, version: saved?.version === '3' ? '3' : '2c' };
}

export function CredentialDialog({
  saved,
  onClose,
}: {
  saved?: TrapCredential;
  onClose: () => void;
}): ReactNode {
  const form = useForm({ resolver: zodResolver(schema), defaultValues: valuesOf(saved) });
  const version = useWatch({ control: form.control, name: 'version' });
  const stored = saved?.storedSecrets ?? [];
  return (
    <FormDialog
      wide
      title={saved ? `Edit ${saved.name}` : 'Add a credential'}
      description="It is accepted from any address. Everyone sees the notifications that carry it and match no agent. Secrets are never shown again."
      form={form}
      verb={saved ? 'Save' : 'Add'}
      onSubmit={(input) =>
        request(saved ? 'PUT' : 'POST', credentialPath(saved?.id), input).then(onClose)
      }
      onClose={onClose}
    >
      <div className="flex grid-cols-2 flex-col gap-x-4 gap-y-3.5 sm:grid sm:items-start">
        <TextField name="name" label="Name" placeholder="Campus traps" />
        <SegmentedField
          name="version"
          label="Version"
          options={['2c', '3']}
          describe={(each) => (each === '3' ? 'v3' : 'v1 and v2c')}
        />
        {version === '3' ? (
          <UsmFields stored={stored} />
        ) : (
          <ProfileSecret wide name="readCommunity" label="Community" stored={stored} />
        )}
      </div>
    </FormDialog>
  );
}
