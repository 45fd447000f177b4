import { X509Certificate } from 'node:crypto';
import { afterAll, expect, test } from 'vitest';
import { makeCertificates } from '@/test/certificates';
import { pemText } from './pem-file';

const { ca, close } = makeCertificates();
afterAll(close);

test.each([
  ['PEM', Buffer.from(ca.certificate)],
  ['PEM after a byte order mark', Buffer.from(`\ufeff${ca.certificate}`)],
  ['UTF-16, as PowerShell writes it', Buffer.from(`\ufeff${ca.certificate}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${ca.certificate}`, 'utf16le').swap16()],
  ['DER', new X509Certificate(ca.certificate).raw],
])('a certificate saved as %s reads as OpenSSL wrote it', (_form, file) => {
  expect(pemText(file, 'CERTIFICATE')).toBe(ca.certificate);
});
