import type { ReactNode } from 'react';
import type { SecretName } from '@/lib/api/agents';
import { VERSIONS } from '@/lib/security';
import { SegmentedField } from '../../ui/choice-field';
import { useTypedSettings } from './form-values';
import { ProfileSecret } from './profile-secret';
import { UsmFields } from './usm-fields';

/** A version, with its communities or its user. */
export function LoginFields({ stored }: { stored: readonly SecretName[] }): ReactNode {
  const { version } = useTypedSettings();
  return (
    <>
      <SegmentedField
        wide
        name="version"
        label="Version"
        options={VERSIONS}
        describe={(v) => `v${v}`}
      />
      {version === '3' ? (
        <UsmFields stored={stored} />
      ) : (
        <>
          <ProfileSecret name="readCommunity" label="Read community" stored={stored} />
          <ProfileSecret optional name="writeCommunity" label="Write community" stored={stored} />
        </>
      )}
    </>
  );
}
