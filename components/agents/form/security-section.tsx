import type { ReactNode } from 'react';
import { useWatch } from 'react-hook-form';
import type { Agent } from '@/lib/api/agents';
import { isRedirected } from '@/lib/profile';
import { FormSection } from '../../ui/form';
import { Notice } from '../../ui/notice';
import { ContextFold } from './context-fold';
import { useMustRetype, useTypedSettings, type AgentFormValues } from './form-values';
import { LoginFields } from './login-fields';
import { SetChoice } from './set-choice';
import { SshFields } from './ssh-fields';
import { TlsFields } from './tls-fields';

/** Only the fields that the transport, version and level need. */
export function SecuritySection({ agent }: { agent?: Agent }): ReactNode {
  const typed = useTypedSettings();
  const { uses } = typed;
  const stored = agent?.storedSecrets ?? [];
  const setId = useWatch<AgentFormValues, 'credentialSetId'>({ name: 'credentialSetId' });
  const hasSet = uses('version') && setId !== '';
  const isMoved = useMustRetype() && agent && isRedirected(agent, typed);
  return (
    <FormSection
      title="Security"
      description="Secrets are stored encrypted, and are never shown again."
    >
      {isMoved && !hasSet && stored.length > 0 && (
        <div className="col-span-full">
          <Notice tone="warn" title="Type the secrets again">
            You have changed where or how they are sent. Saving removes any that are not in use.
          </Notice>
        </div>
      )}
      {uses('version') && <SetChoice agent={agent} />}
      {uses('version') && !hasSet && <LoginFields stored={stored} />}
      {uses('tlsCertificate') && <TlsFields stored={stored} />}
      {uses('sshLogin') && <SshFields stored={stored} />}
      {uses('contextName') && <ContextFold />}
    </FormSection>
  );
}
