import type { ReactNode } from 'react';
import { SSH_LOGINS, type SecretName } from '@/lib/api/agents';
import { SegmentedField } from '../../ui/choice-field';
import { TextField } from '../../ui/text-field';
import { useTypedSettings } from './form-values';
import { KeyField } from './key-field';
import { ProfileSecret } from './profile-secret';

const LOGIN_NAMES = { key: 'Key', password: 'Password' };

export function SshFields({ stored }: { stored: readonly SecretName[] }): ReactNode {
  const { uses, sshLogin } = useTypedSettings();
  return (
    <>
      {uses('sshUser') && <TextField mono name="sshUser" label="SSH user" />}
      <SegmentedField
        name="sshLogin"
        label="Log in with"
        options={SSH_LOGINS}
        describe={(login) => LOGIN_NAMES[login]}
      />
      {sshLogin === 'password' ? (
        <ProfileSecret wide name="sshPassword" label="Password" stored={stored} />
      ) : (
        <>
          <KeyField
            name="secrets.sshPrivateKey"
            label="Private key"
            stored={stored.includes('sshPrivateKey')}
          />
          <ProfileSecret
            wide
            optional
            name="sshKeyPassphrase"
            label="Key's pass phrase"
            stored={stored}
          />
        </>
      )}
      <TextField
        mono
        wide
        name="sshHostKey"
        label="Pinned host key"
        placeholder="SHA256:…"
        help="A fingerprint or a public key's line. Or test the connection, and pin what the device presents."
      />
    </>
  );
}
