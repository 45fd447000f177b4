import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { randomBytes, X509Certificate } from 'node:crypto';
import { closeSync, openSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { toPem, type CheckedTls } from './settings';
import type { Presented } from './trust';

/** Handshake datagrams stay below what any path carries whole. */
const HANDSHAKE_MTU = 1280;

/**
 * Starts `openssl s_client` for DTLS towards a loopback port. It reports on the handshake and
 * goes on whatever the certificate, so the caller must judge the report before it writes.
 */
export function spawnClient(port: number, settings: CheckedTls): ChildProcessWithoutNullStreams {
  const { identity, trusted, ciphers, isLegacy } = settings;
  const passphrase = randomBytes(24).toString('hex');
  const files: number[] = [];
  /** Hands the child a file, and gives its path there. Descriptors 0 to 2 are taken. */
  function pass(text: string | Buffer): string {
    files.push(namelessFile(text));
    return `/dev/fd/${2 + files.length}`;
  }
  try {
    const args = [
      ...['s_client', '-dtls', '-connect', `127.0.0.1:${port}`, '-mtu', `${HANDSHAKE_MTU}`],
      ...['-min_protocol', isLegacy ? 'DTLSv1' : 'DTLSv1.2', '-no_renegotiation'],
      ...['-state', '-nocommands', '-no_ign_eof', '-noservername'],
      // This form escapes line ends, so that a name cannot pose as a line of the report.
      ...['-nameopt', 'RFC2253'],
      ...['-no-CAfile', '-no-CApath', '-no-CAstore', '-partial_chain'],
    ];
    if (isLegacy) args.push('-legacy_server_connect');
    if (ciphers) args.push('-cipher', ciphers);
    // These also complete our own chain, in which snmpd looks for the CA that names us.
    if (trusted.length > 0) args.push('-CAfile', pass(toPem(trusted)));
    if (identity) {
      const { chain, key } = identity;
      // Encrypted, so that the blocks which the file leaves on the disk are worthless.
      const sealed = key.export({
        type: 'pkcs8',
        format: 'pem',
        cipher: 'aes-256-cbc',
        passphrase,
      });
      args.push('-cert', pass(toPem(chain)), '-key', pass(sealed), '-pass', 'env:KEY_PASSPHRASE');
      if (chain.length > 1) args.push('-cert_chain', pass(toPem(chain.slice(1))));
    }
    const env: Partial<NodeJS.ProcessEnv> = { PATH: process.env.PATH, KEY_PASSPHRASE: passphrase };
    return spawn('openssl', args, {
      env: env as NodeJS.ProcessEnv,
      stdio: ['pipe', 'pipe', 'pipe', ...files],
    }) as ChildProcessWithoutNullStreams;
  } finally {
    files.forEach((file) => closeSync(file));
  }
}

/** A child cannot open Node's pipes by path, since they are sockets. It can open this. */
function namelessFile(text: string | Buffer): number {
  const path = join(tmpdir(), `mibdeck-${randomBytes(12).toString('hex')}`);
  const file = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  const bytes = Buffer.from(text);
  writeSync(file, bytes, 0, bytes.length, 0);
  return file;
}

/** Reads what the child prints after a handshake, whether it went well or not. */
export function readReport(output: string): Presented | undefined {
  const verdict = /^ {4}Verify return code: (\d+) \((.*)\)\n(?: .*\n)*---\n/m.exec(output);
  if (!verdict) return undefined;
  const pem = /^Server certificate\n(-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----)/m;
  const chainFault = verdict[1] === '0' ? undefined : verdict[2];
  try {
    return { certificate: new X509Certificate(pem.exec(output)?.[1] ?? ''), chainFault };
  } catch {
    return { certificate: undefined, chainFault };
  }
}

export function hasFinishedHandshake(log: string): boolean {
  return /^SSL_connect:.* read finished$/m.test(log);
}

/** The first of the errors in the child's log. */
export function failureReason(log: string): string {
  return /:error:\w+:[^:]*:[^:]*:([^:]+)/.exec(log)?.[1] ?? 'the handshake was broken off';
}
