import { X509Certificate } from 'node:crypto';
import type { Certificate } from '@/lib/api/certificates';
import { fieldFault } from '@/lib/errors';
import { pemBlocks, privateKeyBlock } from '@/server/snmp/transport/pem';

/** The certificates in a file, without whatever else it holds. A refusal names `field`. */
export function readCertificates(file: string, field: string): X509Certificate[] {
  const blocks = pemBlocks(file).filter(({ label }) => label.endsWith('CERTIFICATE'));
  if (blocks.length === 0) {
    throw fieldFault(
      field,
      privateKeyBlock(file)
        ? 'This is a private key, not a certificate.'
        : 'There is no certificate here. Include its BEGIN and END CERTIFICATE lines.',
    );
  }
  try {
    return blocks.map(({ text }) => new X509Certificate(text));
  } catch {
    throw fieldFault(field, 'A certificate here cannot be read. Give X.509, in PEM or DER.');
  }
}

export function describeCertificates(pem: string): Certificate[] {
  return readCertificates(pem, 'pem').map(({ subject, subjectAltName, validTo }) => {
    const expiry = new Date(validTo);
    return {
      // Node gives no subject at all for an empty one.
      subject: subject ? subject.replaceAll('\n', ', ') : (subjectAltName ?? 'No subject'),
      expiresAt: expiry.toISOString(),
      expired: expiry < new Date(),
    };
  });
}
