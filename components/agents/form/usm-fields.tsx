import type { ReactNode } from 'react';
import type { SecretName } from '@/lib/api/agents';
import {
  AUTH_PROTOCOLS,
  KEY_FORMS,
  PRIV_PROTOCOLS,
  SECURITY_LEVELS,
  type KeyForm,
} from '@/lib/security';
import { SegmentedField, SelectField } from '../../ui/choice-field';
import { Fold } from '../../ui/fold';
import { TextField } from '../../ui/text-field';
import { protocolName } from '../summary';
import { blankValues, useTypedSettings } from './form-values';
import { ProfileSecret } from './profile-secret';

const FORM_NAMES: Record<KeyForm, string> = {
  passphrase: 'Pass phrase',
  master: 'Master key',
  localised: 'Localised key',
};

const KINDS = { auth: 'Authentication', priv: 'Privacy' } as const;

export function UsmFields({ stored }: { stored: readonly SecretName[] }): ReactNode {
  const settings = useTypedSettings();
  const kinds = (['auth', 'priv'] as const).filter((kind) => settings.uses(`${kind}Protocol`));

  function secret(kind: keyof typeof KINDS): ReactNode {
    const form = settings[`${kind}KeyForm`];
    const isPhrase = form === 'passphrase';
    return (
      <ProfileSecret
        name={isPhrase ? `${kind}Passphrase` : `${kind}Key`}
        label={`${KINDS[kind]} ${FORM_NAMES[form].toLowerCase()}`}
        help={isPhrase ? undefined : 'In hex.'}
        stored={stored}
      />
    );
  }

  return (
    <>
      <TextField mono wide name="securityName" label="User name" />
      <SegmentedField wide name="securityLevel" label="Security level" options={SECURITY_LEVELS} />
      {kinds.includes('auth') && (
        <>
          <SelectField
            name="authProtocol"
            label="Authentication protocol"
            options={AUTH_PROTOCOLS}
            describe={protocolName}
          />
          {secret('auth')}
        </>
      )}
      {kinds.includes('priv') && (
        <>
          <SelectField
            name="privProtocol"
            label="Privacy protocol"
            options={PRIV_PROTOCOLS}
            describe={protocolName}
            help={
              settings.privProtocol.startsWith('AES-')
                ? 'The two kinds lengthen the key differently. Cisco’s (Reeder) is -C in Net-SNMP.'
                : undefined
            }
          />
          {secret('priv')}
        </>
      )}
      {kinds.length > 0 && (
        <Fold
          title="Keys in place of phrases"
          unset={blankValues(...kinds.map((kind) => `${kind}KeyForm` as const))}
        >
          {kinds.map((kind) => (
            <SelectField
              key={kind}
              name={`${kind}KeyForm`}
              label={`${KINDS[kind]} secret`}
              options={KEY_FORMS}
              describe={(form) => FORM_NAMES[form]}
            />
          ))}
        </Fold>
      )}
    </>
  );
}
