import { afterAll, describe, expect, it } from 'vitest';
import { makeCertificates } from '@/test/certificates';
import { closing } from '@/test/closing';
import { startSnmpdOnEveryTransport } from '@/test/every-transport';
import { TSM_CREDENTIALS } from '@/test/tsm';
import { Engine } from '../engine';
import type { TlsSettings } from '../target';
import { parseAddress } from '../transport/address';
import { diagnose } from './diagnose';

const certificates = makeCertificates();
const { otherCa, stranger, settings } = certificates;
afterAll(certificates.close);

describe('a connection test over TLS', () => {
  it.each<[string | undefined, string | undefined, TlsSettings]>([
    [undefined, undefined, {}],
    ['authentication', 'certificate-refused', { trustedCertificates: otherCa.certificate }],
    [
      'authentication',
      'our-certificate-refused',
      { certificate: stranger.certificate, privateKey: stranger.privateKey },
    ],
    ['reachability', 'tls-version', { minVersion: 'tls1_2' }],
  ])('of snmpd fails at %s with %s', async (step, code, change) => {
    const snmpd = closing(await startSnmpdOnEveryTransport(certificates));
    const { steps, error } = await diagnose(new Engine(), {
      endpoint: parseAddress(snmpd.addresses.tls),
      credentials: TSM_CREDENTIALS,
      tls: { ...settings, minVersion: 'tls1', algorithms: 'HIGH:!aNULL:@SECLEVEL=0', ...change },
      timeoutMs: 3000,
      retries: 0,
    });
    expect([steps.find(({ outcome }) => outcome === 'failed')?.step, error?.code]).toEqual([
      step,
      code,
    ]);
  });
});
