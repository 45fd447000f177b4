import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TlsSettings } from '@/server/snmp/target';

const NEW_KEY = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-noenc'];

/**
 * Makes certificates with `openssl`, in a new folder laid out as an SNMPCONFPATH. `ca` signs
 * `agent` (for agent.test and loopback), `expired` and `manager`. `other-ca` signs `stranger`.
 */
export function makeCertificates() {
  const directory = mkdtempSync(join(tmpdir(), 'mibdeck-tls-'));
  for (const folder of ['ca-certs', 'certs', 'private']) {
    mkdirSync(join(directory, 'tls', folder), { recursive: true, mode: 0o700 });
  }
  const openssl = (args: string[], input?: string) =>
    execFileSync('openssl', args, { input, encoding: 'utf8', stdio: 'pipe' });

  function issue(name: string, options: { by?: Issuer; isCa?: boolean; days?: number } = {}) {
    const { by, isCa = !by, days = 2 } = options;
    const path = join(directory, 'tls', isCa ? 'ca-certs' : 'certs', `${name}.crt`);
    const keyPath = join(directory, 'tls/private', `${name}.key`);
    const extension = isCa
      ? 'basicConstraints=critical,CA:TRUE'
      : `subjectAltName=DNS:${name}.test,IP:127.0.0.1,IP:::1`;
    const subject = ['-subj', `/CN=${name}`, '-addext', extension];
    const request = openssl(['req', ...NEW_KEY, '-keyout', keyPath, ...subject]);
    const signer = by ? ['-CA', by.path, '-CAkey', by.keyPath] : ['-key', keyPath];
    const terms = ['-days', `${days}`, '-copy_extensions', 'copy'];
    const printed = openssl(['x509', '-req', ...signer, ...terms, '-out', path], request).concat(
      openssl(['x509', '-in', path, '-noout', '-fingerprint', '-sha256']),
    );
    return {
      path,
      keyPath,
      certificate: readFileSync(path, 'utf8'),
      privateKey: readFileSync(keyPath, 'utf8'),
      fingerprint: printed.trim().split('=').at(-1)!,
    };
  }

  const ca = issue('ca');
  const otherCa = issue('other-ca');
  const manager = issue('manager', { by: ca });
  return {
    directory,
    issue,
    ca,
    otherCa,
    manager,
    agent: issue('agent', { by: ca }),
    expired: issue('expired', { by: ca, days: -1 }),
    stranger: issue('stranger', { by: otherCa }),
    /** What a manager needs to reach an agent that has the `agent` certificate. */
    settings: {
      certificate: manager.certificate,
      privateKey: manager.privateKey,
      trustedCertificates: ca.certificate,
    } satisfies TlsSettings,
    close: () => rmSync(directory, { recursive: true, force: true }),
  };
}

interface Issuer {
  path: string;
  keyPath: string;
}

export type Certificates = ReturnType<typeof makeCertificates>;
