import type { ReactNode } from 'react';
import { useWatch } from 'react-hook-form';
import type { SecretName } from '@/lib/api/agents';
import { AUTH_PROTOCOLS, PRIV_PROTOCOLS, SECURITY_LEVELS, VERSIONS } from '@/lib/security';
import { SegmentedField, SelectField } from '../ui/choice-field';
import { SecretField } from '../ui/secret-field';
import { TextField } from '../ui/text-field';
import type { AgentFormValues } from './form-values';
import { protocolName } from './summary';

/** Only the fields that the chosen version and level need. */
export function SecurityFields({ stored }: { stored: readonly SecretName[] }): ReactNode {
  const [version, level] = useWatch<AgentFormValues, ['version', 'securityLevel']>({
    name: ['version', 'securityLevel'],
  });
  const secret = (name: SecretName, label: string, optional = false): ReactNode => (
    <SecretField
      key={name}
      name={`secrets.${name}`}
      label={label}
      optional={optional}
      stored={stored.includes(name)}
    />
  );

  return (
    <>
      <SegmentedField
        wide
        name="version"
        label="Version"
        options={VERSIONS}
        describe={(v) => `v${v}`}
      />
      {version !== '3' ? (
        <>
          {secret('readCommunity', 'Read community')}
          {secret('writeCommunity', 'Write community', true)}
        </>
      ) : (
        <>
          <TextField mono name="securityName" label="User name" />
          <TextField mono optional name="contextName" label="Context" />
          <SegmentedField
            wide
            name="securityLevel"
            label="Security level"
            options={SECURITY_LEVELS}
          />
          {level !== 'noAuthNoPriv' && (
            <>
              <SelectField
                name="authProtocol"
                label="Authentication protocol"
                options={AUTH_PROTOCOLS}
                describe={protocolName}
              />
              {secret('authPassphrase', 'Authentication pass phrase')}
            </>
          )}
          {level === 'authPriv' && (
            <>
              <SelectField
                name="privProtocol"
                label="Privacy protocol"
                options={PRIV_PROTOCOLS}
                describe={protocolName}
              />
              {secret('privPassphrase', 'Privacy pass phrase')}
            </>
          )}
        </>
      )}
    </>
  );
}
