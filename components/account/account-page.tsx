'use client';

import { zodResolver } from '@hookform/resolvers/zod';
import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { toast } from 'sonner';
import { passwordChangeSchema } from '@/lib/api/account';
import { request } from '../api/request';
import { ROLE_PURPOSES, withArticle } from '../people/role-words';
import { TeamBadges } from '../people/team-badges';
import { SettingsBody, SettingsGroup } from '../settings/settings-body';
import { Button } from '../ui/button';
import { FormDialog } from '../ui/form-dialog';
import { Page } from '../ui/page';
import { TextField } from '../ui/text-field';
import { NewPasswordFields, newPasswordSchema } from './new-password';
import { NewTokenDialog } from './new-token';
import { useAccount } from './queries';
import { TokenList } from './token-list';

export function AccountPage(): ReactNode {
  const { data: me, error } = useAccount();
  const [dialog, setDialog] = useState<'password' | 'token'>();
  const close = (): void => setDialog(undefined);
  return (
    <Page title="My account">
      <SettingsBody error={error}>
        {me && (
          <>
            <SettingsGroup
              title={me.username}
              description={`You are ${withArticle(me.role)}. ${ROLE_PURPOSES[me.role]}`}
            >
              {me.teams.length > 0 && (
                <div className="flex gap-2 text-muted">
                  Teams <TeamBadges teams={me.teams} />
                </div>
              )}
            </SettingsGroup>
            <SettingsGroup
              title="Password"
              description={
                me.external
                  ? 'You use single sign-on, so your provider keeps your password.'
                  : 'Changing it signs you out everywhere else.'
              }
              action={
                !me.external && (
                  <Button onClick={() => setDialog('password')}>Change password</Button>
                )
              }
            />
            <SettingsGroup
              title="API tokens"
              description={
                <>
                  A token lets a script act as you, within its scope and until it expires. See the{' '}
                  <a href="/api/docs" className="link underline">
                    API reference
                  </a>
                  .
                </>
              }
              action={
                <Button icon={Plus} onClick={() => setDialog('token')}>
                  New token
                </Button>
              }
            >
              <TokenList path="/tokens" />
            </SettingsGroup>
          </>
        )}
      </SettingsBody>
      {dialog === 'password' && <PasswordDialog onClose={close} />}
      {dialog === 'token' && me && <NewTokenDialog user={me} onClose={close} />}
    </Page>
  );
}

function PasswordDialog({ onClose }: { onClose: () => void }): ReactNode {
  const form = useForm({
    resolver: zodResolver(
      newPasswordSchema.safeExtend({ current: passwordChangeSchema.shape.current }),
    ),
    defaultValues: { current: '', password: '', repeated: '' },
  });
  return (
    <FormDialog
      title="Change password"
      verb="Change"
      form={form}
      onClose={onClose}
      onSubmit={async ({ current, password }) => {
        await request('PUT', '/session/password', { current, password });
        toast.success('Changed your password, and ended your other sessions.');
        onClose();
      }}
    >
      <TextField
        name="current"
        label="Current password"
        type="password"
        autoComplete="current-password"
      />
      <NewPasswordFields label="New password" />
    </FormDialog>
  );
}
