import { isSecureTransport, splitAddress, transportOf, withoutCommunity } from '@/lib/address';
import type { AgentInput, AgentSettings, Secrets } from '@/lib/api/agents';
import { fieldFault } from '@/lib/errors';
import { privateKeyBlock } from '@/server/snmp/transport/pem';
import { readCertificates } from './certificates';
import { SETTING_NAMES } from './profile';

/**
 * Splits what a user sent into settings and secrets.
 * Settings are stored in the clear and shown to others, so a secret that
 * came inside one is taken out first.
 */
export function readInput(input: AgentInput): { settings: AgentSettings; given: Secrets } {
  const cleaned = withoutEmbeddedKeys(withCommunityMoved(input));
  const settings = Object.fromEntries(
    SETTING_NAMES.map((name) => [name, cleaned[name]]),
  ) as AgentSettings;
  if (isSecureTransport(transportOf(settings.address))) settings.version = '3';
  return { settings, given: cleaned.secrets };
}

function withCommunityMoved(input: AgentInput): AgentInput {
  const { scheme, identity } = splitAddress(input.address);
  if (scheme === 'ssh' || !identity) return input;
  if ((input.secrets.readCommunity ?? identity) !== identity) {
    throw fieldFault(
      'address',
      'The address holds a different community than the read community. Remove one.',
    );
  }
  const secrets = { ...input.secrets, readCommunity: identity };
  return { ...input, address: withoutCommunity(input.address), secrets };
}

function withoutEmbeddedKeys(input: AgentInput): AgentInput {
  for (const field of ['sshHostKey', 'tlsPeerFingerprint'] as const) {
    if (input[field].includes('PRIVATE KEY')) {
      throw fieldFault(field, 'This is a private key, which does not belong here.');
    }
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
