'use client';

import { zodResolver } from '@hookform/resolvers/zod';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { z } from 'zod';
import { setupSchema } from '@/lib/api/account';
import type { LinkState } from '@/lib/api/people';
import { problemOf, request } from '../api/request';
import { ROLE_PURPOSES, withArticle } from '../people/role-words';
import { ButtonLink } from '../ui/button';
import { Form } from '../ui/form';
import { TextField } from '../ui/text-field';
import { AccountCard } from './account-card';
import { NewPasswordFields, newPasswordSchema } from './new-password';
import { SubmitButton } from './submit-button';
import { useLinkToken } from './use-link-token';

const INCOMPLETE = {
  message: 'This link is incomplete.',
  hint: 'Copy the whole of it, with what follows the #.',
};

/** Where an invitation or a password reset leads. */
export function JoinPage(): ReactNode {
  const token = useLinkToken();
  const { data: link, error } = useQuery({
    queryKey: ['link', token],
    queryFn: () => request<LinkState>('POST', '/join/check', { token }),
    enabled: Boolean(token),
    staleTime: Infinity,
  });
  if (token && link) return <JoinForm key={token} token={token} link={link} />;
  if (token !== '' && !error) return null;
  const { message, hint = '' } = error ? problemOf(error) : INCOMPLETE;
  return (
    <AccountCard title="This link cannot be used" description={`${message} ${hint}`}>
      <ButtonLink href="/sign-in" className="w-full">
        Go to sign-in
      </ButtonLink>
    </AccountCard>
  );
}

function JoinForm({ token, link }: { token: string; link: LinkState }): ReactNode {
  const invited = link.kind === 'invite';
  // A reset asks for no name.
  const nameSchema = invited ? setupSchema.shape.username : z.string();
  const form = useForm({
    resolver: zodResolver(newPasswordSchema.safeExtend({ username: nameSchema })),
    defaultValues: { username: '', password: '', repeated: '' },
  });
  return (
    <AccountCard
      title={invited ? 'Join Mibdeck' : 'Choose a new password'}
      description={
        invited
          ? `You are invited as ${withArticle(link.role)}. ${ROLE_PURPOSES[link.role]}`
          : `It is for the account ${link.username}.`
      }
    >
      <Form
        form={form}
        onSubmit={async ({ username, password }) => {
          await request('POST', invited ? '/join' : '/join/reset', { token, username, password });
          location.replace('/browse');
        }}
        actions={<SubmitButton>{invited ? 'Create account' : 'Set password'}</SubmitButton>}
      >
        {invited && (
          <TextField name="username" label="User name" autoComplete="username" autoFocus />
        )}
        <NewPasswordFields label="Password" autoFocus={!invited} />
      </Form>
    </AccountCard>
  );
}
