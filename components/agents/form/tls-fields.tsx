import type { ReactNode } from 'react';
import type { SecretName } from '@/lib/api/agents';
import { TLS_VERSIONS, type TlsVersion } from '@/lib/security';
import { SelectField } from '../../ui/choice-field';
import { Fold } from '../../ui/fold';
import { TextField } from '../../ui/text-field';
import { CertificateField } from './certificate-field';
import { blankValues } from './form-values';
import { KeyField } from './key-field';

const VERSION_NAMES: Record<TlsVersion, string> = {
  tls1: 'TLS 1.0 (weak)',
  tls1_1: 'TLS 1.1 (weak)',
  tls1_2: 'TLS 1.2',
  tls1_3: 'TLS 1.3',
};

export function TlsFields({ stored }: { stored: readonly SecretName[] }): ReactNode {
  return (
    <>
      <CertificateField
        name="tlsCertificate"
        label="Client certificate"
        help="The device takes the user name from it. Some need its CA in the same file."
      />
      <KeyField
        name="secrets.tlsPrivateKey"
        label="Private key"
        help="Not needed if the certificate's file holds it."
        stored={stored.includes('tlsPrivateKey')}
      />
      <CertificateField
        name="tlsTrustedCertificates"
        label="Trusted CA"
        help="It signed the device's certificate. Without it, test the connection and pin the fingerprint."
      />
      <Fold
        title="Device's name or fingerprint"
        unset={blankValues('tlsPeerName', 'tlsPeerFingerprint')}
      >
        <TextField
          mono
          wide
          optional
          name="tlsPeerName"
          label="Name in its certificate"
          help="If that is not the host in the address."
        />
        <TextField
          mono
          wide
          optional
          name="tlsPeerFingerprint"
          label="Pinned fingerprint"
          help="Trusts this one certificate, in place of a CA and a name."
        />
      </Fold>
      <Fold title="TLS version and ciphers" unset={blankValues('tlsMinVersion', 'tlsAlgorithms')}>
        <SelectField
          name="tlsMinVersion"
          label="Lowest TLS version"
          options={TLS_VERSIONS}
          describe={(version) => VERSION_NAMES[version]}
        />
        <TextField
          mono
          optional
          name="tlsAlgorithms"
          label="Ciphers"
          help="An OpenSSL list, such as HIGH:!aNULL."
        />
      </Fold>
    </>
  );
}
