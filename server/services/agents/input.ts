import { isSecureTransport, splitAddress, transportOf, withoutCommunity } from '@/lib/address';
import type { AgentInput } from '@/lib/api/agents';
import { MibdeckError } from '@/lib/errors';
import { privateKeyBlock } from '@/server/snmp/transport/pem';
import { readCertificates } from './certificates';
import { checkAccess } from './check';
import { mergeSecrets, type Access, type KnownSecrets } from './profile';

/**
 * Makes a profile of what a user sent. Settings are stored in the clear and shown to everyone, so
 * a secret that came inside one is taken out first.
 */
export function applyInput(input: AgentInput, stored: KnownSecrets = {}): Access {
  const { secrets, ...settings } = withoutEmbeddedKeys(withCommunityMoved(input));
  if (isSecureTransport(transportOf(settings.address))) settings.version = '3';
  const access = { settings, secrets: mergeSecrets(stored, secrets) };
  checkAccess(access);
  return access;
}

function withCommunityMoved(input: AgentInput): AgentInput {
  const { scheme, identity } = splitAddress(input.address);
  if (scheme === 'ssh' || !identity) return input;
  if ((input.secrets.readCommunity ?? identity) !== identity) {
    refuse(
      'address',
      'The address holds a different community than the read community. Remove one.',
    );
  }
  const secrets = { ...input.secrets, readCommunity: identity };
  return { ...input, address: withoutCommunity(input.address), secrets };
}

function withoutEmbeddedKeys(input: AgentInput): AgentInput {
  for (const field of ['sshHostKey', 'tlsPeerFingerprint'] as const) {
    if (input[field].includes('PRIVATE KEY'))
      refuse(field, 'This is a private key, which does not belong here.');
  }
  const certificatesIn = (field: 'tlsCertificate' | 'tlsTrustedCertificates'): string =>
    input[field].trim() && readCertificates(input[field], field).join('');
  const tlsCertificate = certificatesIn('tlsCertificate');
  const secrets = { ...input.secrets };
  // One file often holds a certificate and its key. A stored key goes with its certificate.
  if (secrets.tlsPrivateKey === undefined) {
    secrets.tlsPrivateKey = tlsCertificate ? privateKeyBlock(input.tlsCertificate)?.text : null;
  }
  return {
    ...input,
    tlsCertificate,
    tlsTrustedCertificates: certificatesIn('tlsTrustedCertificates'),
    secrets,
  };
}

function refuse(field: keyof AgentInput, message: string): never {
  throw new MibdeckError('invalid-input', { fields: { [field]: message } });
}
