'use client';

import { zodResolver } from '@hookform/resolvers/zod';
import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { toast } from 'sonner';
import { z } from 'zod';
import type { AllowedNetworks } from '@/lib/api/networks';
import { networkListSchema, splitNetworks } from '@/lib/networks';
import { countOf } from '@/lib/words';
import { problemOf } from '../api/request';
import { Button } from '../ui/button';
import { ErrorPanel } from '../ui/error-panel';
import { Form, FormSection } from '../ui/form';
import { LinesField } from '../ui/lines-field';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { useNetworks, useSaveNetworks } from './queries';

const formSchema = z.object({
  networks: z
    .string()
    .transform(splitNetworks)
    .superRefine((networks, context) => {
      const [first] = networkListSchema.safeParse(networks).error?.issues ?? [];
      if (first) context.addIssue(`${first.message}.`);
    }),
});

export function NetworksPage(): ReactNode {
  const { data, error } = useNetworks();
  return (
    <Page title="Networks">
      {error && <ErrorPanel problem={problemOf(error)} className="m-4" />}
      {data && <NetworksForm networks={data.networks} />}
    </Page>
  );
}

function NetworksForm({ networks }: AllowedNetworks): ReactNode {
  const save = useSaveNetworks();
  const form = useForm({
    resolver: zodResolver(formSchema),
    defaultValues: { networks: networks.join('\n') },
  });
  const { isSubmitting } = form.formState;

  async function submit(list: AllowedNetworks): Promise<void> {
    await save(list);
    form.reset({ networks: list.networks.join('\n') });
    toast.success('Saved the networks.');
  }

  const count = countOf(networks.length, 'network');
  return (
    <Form
      form={form}
      onSubmit={submit}
      layout="page"
      actions={
        <Button type="submit" variant="primary" className="ml-auto" busy={isSubmitting}>
          Save
        </Button>
      }
    >
      <FormSection
        title="Where agents may be"
        description="Mibdeck resolves an agent's name, and sends nothing to an address outside this list. It binds admins too. Only the built-in demo is exempt."
      >
        <div className="col-span-full">
          {networks.length > 0 ? (
            <Notice tone="good" title={`Agents are limited to ${count}.`} />
          ) : (
            <Notice tone="warn" title="Agents may be at any address that the server reaches." />
          )}
        </div>
        <LinesField
          mono
          name="networks"
          label="Allowed networks"
          rows={12}
          help="One on each line, such as 10.20.0.0/16, 192.0.2.7 or 2001:db8::/32. Leave it empty to allow any."
        />
      </FormSection>
    </Form>
  );
}
