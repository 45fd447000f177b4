'use client';

import { zodResolver } from '@hookform/resolvers/zod';
import { useSyncExternalStore, type ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { z } from 'zod';
import { MIN_PASSWORD_LENGTH, setupSchema } from '@/lib/api/account';
import { request } from '../api/request';
import { Button, ButtonLink } from '../ui/button';
import { Form } from '../ui/form';
import { TextField } from '../ui/text-field';
import { AccountCard, SetupLinkNeeded } from './account-card';
import { useSetupState } from './queries';

const schema = setupSchema
  .omit({ token: true })
  .extend({ repeated: z.string() })
  .refine(({ password, repeated }) => password === repeated, {
    path: ['repeated'],
    message: 'The two passwords differ.',
  });

function watchFragment(onChange: () => void): () => void {
  addEventListener('hashchange', onChange);
  return () => removeEventListener('hashchange', onChange);
}

/** The token is in the fragment, which no server or proxy logs. */
const readToken = (): string | null => new URLSearchParams(location.hash.slice(1)).get('token');

export function SetupForm(): ReactNode {
  const setup = useSetupState();
  const token = useSyncExternalStore(watchFragment, readToken, () => null);
  const form = useForm({
    resolver: zodResolver(schema),
    defaultValues: { username: 'admin', password: '', repeated: '' },
  });

  async function createAdmin({ username, password }: z.infer<typeof schema>): Promise<void> {
    await request('POST', '/setup', { token, username, password });
    location.replace('/browse');
  }

  if (setup.isPending) return null;
  if (setup.data?.needed === false) {
    return (
      <AccountCard title="Mibdeck is already set up" description="The set-up link works only once.">
        <ButtonLink href="/sign-in" variant="primary" className="w-full">
          Sign in
        </ButtonLink>
      </AccountCard>
    );
  }
  if (!token) return <SetupLinkNeeded />;
  return (
    <AccountCard title="Welcome to Mibdeck" description="Create the admin account to begin.">
      <Form
        form={form}
        onSubmit={createAdmin}
        actions={
          <Button
            type="submit"
            variant="primary"
            busy={form.formState.isSubmitting}
            className="flex-1"
          >
            Create admin
          </Button>
        }
      >
        <TextField name="username" label="User name" autoComplete="username" />
        <TextField
          name="password"
          label="Password"
          type="password"
          autoComplete="new-password"
          help={`At least ${MIN_PASSWORD_LENGTH} characters.`}
          autoFocus
        />
        <TextField
          name="repeated"
          label="Repeat password"
          type="password"
          autoComplete="new-password"
        />
      </Form>
    </AccountCard>
  );
}
