import type { ReactNode } from 'react';
import type { SecretName } from '@/lib/api/agents';
import { VERSIONS } from '@/lib/security';
import { SegmentedField } from '../ui/choice-field';
import { FormSection } from '../ui/form';
import { ContextFold } from './context-fold';
import { useTypedSettings } from './form-values';
import { ProfileSecret } from './profile-secret';
import { SshFields } from './ssh-fields';
import { TlsFields } from './tls-fields';
import { UsmFields } from './usm-fields';

/** Only the fields that the transport, version and level need. */
export function SecuritySection({ stored }: { stored: readonly SecretName[] }): ReactNode {
  const { uses, version } = useTypedSettings();
  return (
    <FormSection
      title="Security"
      description="Secrets are stored encrypted, and are never shown again."
    >
      {uses('version') && (
        <SegmentedField
          wide
          name="version"
          label="Version"
          options={VERSIONS}
          describe={(v) => `v${v}`}
        />
      )}
      {uses('version') && version !== '3' && (
        <>
          <ProfileSecret name="readCommunity" label="Read community" stored={stored} />
          <ProfileSecret optional name="writeCommunity" label="Write community" stored={stored} />
        </>
      )}
      {uses('securityName') && <UsmFields stored={stored} />}
      {uses('tlsCertificate') && <TlsFields stored={stored} />}
      {uses('sshLogin') && <SshFields stored={stored} />}
      {uses('contextName') && <ContextFold />}
    </FormSection>
  );
}
