import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TlsSettings } from '@/server/snmp/target';

const NEW_KEY = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-noenc'];

interface Files {
  path: string;
  keyPath: string;
}

interface Terms {
  by?: Files;
  isCa?: boolean;
  days?: number;
}

const openssl = (args: string[], input?: string) =>
  execFileSync('openssl', args, { input, encoding: 'utf8', stdio: 'pipe' });

/** Writes a key and its certificate, and gives the fingerprint as `openssl` prints it. */
function generate(name: string, { path, keyPath }: Files, { by, isCa, days = 2 }: Terms): string {
  const extension = isCa
    ? 'basicConstraints=critical,CA:TRUE'
    : `subjectAltName=DNS:${name}.test,IP:127.0.0.1,IP:::1`;
  const subject = ['-subj', `/CN=${name}`, '-addext', extension];
  const request = openssl(['req', ...NEW_KEY, '-keyout', keyPath, ...subject]);
  const signer = by ? ['-CA', by.path, '-CAkey', by.keyPath] : ['-key', keyPath];
  const terms = ['-days', `${days}`, '-copy_extensions', 'copy'];
  openssl(['x509', '-req', ...signer, ...terms, '-out', path], request);
  return openssl(['x509', '-in', path, '-noout', '-fingerprint', '-sha256']).trim().split('=')[1]!;
}

/** Each takes three runs of `openssl`, so a worker makes the usual ones once. */
const usual = new Map<string, { certificate: string; privateKey: string; fingerprint: string }>();

/**
 * Makes certificates with `openssl`, in a new folder laid out as an SNMPCONFPATH. `ca` signs
 * `agent` (for agent.test and loopback), `expired` and `manager`. `other-ca` signs `stranger`.
 */
export function makeCertificates() {
  const directory = mkdtempSync(join(tmpdir(), 'mibdeck-tls-'));
  for (const folder of ['ca-certs', 'certs', 'private']) {
    mkdirSync(join(directory, 'tls', folder), { recursive: true, mode: 0o700 });
  }
  const filesOf = (name: string, isCa: boolean): Files => ({
    path: join(directory, 'tls', isCa ? 'ca-certs' : 'certs', `${name}.crt`),
    keyPath: join(directory, 'tls/private', `${name}.key`),
  });

  function issue(name: string, { by, isCa = !by, days }: Terms = {}) {
    const files = filesOf(name, isCa);
    const fingerprint = generate(name, files, { by, isCa, days });
    const certificate = readFileSync(files.path, 'utf8');
    return { ...files, certificate, privateKey: readFileSync(files.keyPath, 'utf8'), fingerprint };
  }

  function issueOnce(name: string, terms: Terms = {}) {
    const issued = usual.get(name) ?? issue(name, terms);
    usual.set(name, issued);
    const files = filesOf(name, !terms.by);
    writeFileSync(files.path, issued.certificate);
    writeFileSync(files.keyPath, issued.privateKey, { mode: 0o600 });
    return { ...issued, ...files };
  }

  const ca = issueOnce('ca');
  const otherCa = issueOnce('other-ca');
  const manager = issueOnce('manager', { by: ca });
  return {
    directory,
    issue,
    ca,
    otherCa,
    manager,
    agent: issueOnce('agent', { by: ca }),
    expired: issueOnce('expired', { by: ca, days: -1 }),
    stranger: issueOnce('stranger', { by: otherCa }),
    /** What a manager needs to reach an agent that has the `agent` certificate. */
    settings: {
      certificate: manager.certificate,
      privateKey: manager.privateKey,
      trustedCertificates: ca.certificate,
    } satisfies TlsSettings,
    close: () => rmSync(directory, { recursive: true, force: true }),
  };
}

export type Certificates = ReturnType<typeof makeCertificates>;
