import { zodResolver } from '@hookform/resolvers/zod';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { toast } from 'sonner';
import { z } from 'zod';
import {
  credentialSetInputSchema,
  loginSchema,
  type CredentialSet,
  type CredentialSetInput,
} from '@/lib/api/credentials';
import { splitNetworks } from '@/lib/networks';
import { formatCount } from '@/lib/words';
import { ConflictDialog } from '../agents/form/conflict-dialog';
import { initialValues, toInput, type AgentFormValues } from '../agents/form/form-values';
import { LoginFields } from '../agents/form/login-fields';
import { useEditConflict } from '../agents/form/use-edit-conflict';
import { SharingFields } from '../agents/sharing-fields';
import { Button, ButtonLink } from '../ui/button';
import { Form, FormSection } from '../ui/form';
import { LinesField } from '../ui/lines-field';
import { TextField } from '../ui/text-field';
import { credentialSetPath, useSaveSet } from './queries';

/** The login fields are the agent form's, and read its values. */
type SetFormValues = AgentFormValues & { networks: string };

const SHARING_HELP = {
  private: 'Only its owner and admins can attach it to an agent.',
  team: "The team's operators can attach it to agents within its networks.",
  everyone: 'All operators can attach it to agents within its networks.',
};

function valuesOf(set?: CredentialSet): SetFormValues {
  const blank = { ...initialValues(), networks: '' };
  if (!set) return blank;
  const { name, sharing, teamId, networks } = set;
  const own = { name, sharing, teamId: teamId ?? '', networks: networks.join('\n') };
  return { ...blank, ...loginSchema.parse(set), ...own };
}

export function CredentialSetForm(props: { set?: CredentialSet }): ReactNode {
  const { base: set, newer, ...conflict } = useEditConflict(props.set, credentialSetPath);
  const router = useRouter();
  const save = useSaveSet(set?.id);
  const schema = z
    .custom<SetFormValues>()
    .transform((values): z.input<typeof credentialSetInputSchema> => ({
      ...toInput(values),
      networks: splitNetworks(values.networks),
      revision: set?.revision,
    }))
    .pipe(credentialSetInputSchema);
  const form = useForm({ resolver: zodResolver(schema), defaultValues: valuesOf(set) });
  const reason =
    set && set.right !== 'manage' ? 'Only its owner or an admin can change it.' : undefined;
  const count = set?.agentCount ?? 0;
  const served = count === 1 ? 'the 1 agent' : `all ${formatCount(count)} agents`;

  async function submit(input: CredentialSetInput): Promise<void> {
    const saved = await conflict.guard(save.mutateAsync(input));
    if (!saved) return;
    toast.success(`Saved ${saved.name}.`);
    router.push('/credentials');
  }

  return (
    <>
      <Form
        form={form}
        layout="page"
        onSubmit={submit}
        actions={
          <>
            <ButtonLink href="/credentials" variant="ghost" className="ml-auto">
              Cancel
            </ButtonLink>
            <Button type="submit" variant="primary" busy={save.isPending} disabledReason={reason}>
              {set ? 'Save changes' : 'Create credential set'}
            </Button>
          </>
        }
      >
        <fieldset disabled={reason !== undefined} className="min-w-0 divide-y">
          <FormSection
            title="Credentials"
            description={
              count > 0
                ? `A change here applies to ${served} that it serves.`
                : 'Secrets are stored encrypted, and are never shown again.'
            }
          >
            <TextField
              wide
              name="name"
              label="Name"
              placeholder="Campus switches"
              autoFocus={!set}
            />
            <LoginFields stored={set?.storedSecrets ?? []} />
          </FormSection>
          <FormSection
            title="Access"
            description="Whoever sees an agent can use its set, but cannot read the secrets."
          >
            <SharingFields saved={set} help={SHARING_HELP} />
            <LinesField
              mono
              optional
              name="networks"
              label="Networks"
              placeholder="192.0.2.0/24"
              help="Others may use it only for agents in these networks, so list none where they could capture its secrets. Its owner and admins may use it anywhere."
            />
          </FormSection>
        </fieldset>
      </Form>
      {set && newer && (
        <ConflictDialog
          what="credential set"
          base={valuesOf(set)}
          theirs={valuesOf(newer)}
          mine={form.getValues()}
          names={new Map([set, newer].map((each) => [each.teamId, each.teamName]))}
          onResolve={(values) => {
            conflict.rebase();
            form.reset(values);
          }}
          onClose={conflict.dismiss}
        />
      )}
    </>
  );
}
