import { X509Certificate } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { decodeWide } from '@/server/mib/sources/encoding';
import { fingerprintOf, parseFingerprint } from '@/server/snmp/transport/tls/fingerprint';
import { pemBlocks, privateKeyBlock } from '@/server/snmp/transport/pem';
import { systemReason } from '@/server/snmp/transport/socket-error';
import { usageError } from './getopt';

/** Net-SNMP's `tls/` folders. A specifier is a file's name there, a fingerprint, or a path. */
export class CertificateStore {
  private readonly roots: string[];

  constructor(configDirectories: string[]) {
    this.roots = configDirectories.map((directory) => join(directory, 'tls')).reverse();
  }

  has(specifier: string): boolean {
    return this.search(specifier) !== undefined;
  }

  certificate(specifier: string): string {
    return readCertificateFile(this.find(specifier));
  }

  fingerprint(specifier: string): string {
    const path = this.find(specifier);
    const certificate = firstCertificate(path);
    if (!certificate) throw usageError(`${path} holds no certificate.`);
    return fingerprintOf(certificate);
  }

  /** The key is in the certificate's file, or has its name in `private/` or beside it. */
  identity(specifier: string): { certificate: string; privateKey: string } {
    const path = this.find(specifier);
    const certificate = readCertificateFile(path);
    if (privateKeyBlock(certificate)) return { certificate, privateKey: certificate };
    const { name } = parse(path);
    const keyPath = [
      ...filesIn(join(dirname(path), '../private')),
      ...filesIn(dirname(path)).filter((file) => file.endsWith('.key')),
      ...this.files('private'),
    ].find((file) => parse(file).name === name);
    if (!keyPath) {
      throw usageError(`There is no ${name}.key for ${path}, beside it or in tls/private.`);
    }
    return { certificate, privateKey: readKeyFile(keyPath) };
  }

  private find(specifier: string): string {
    const path = this.search(specifier);
    if (path) return path;
    const places = this.roots.join(', ') || 'an empty SNMPCONFPATH';
    throw usageError(
      `There is no certificate "${specifier}" under ${places}. For a file here, write ./${specifier}.`,
    );
  }

  private search(specifier: string): string | undefined {
    if (specifier.includes('/')) return specifier;
    const wanted = parseFingerprint(specifier);
    return this.files('certs', 'ca-certs').find((path) => {
      if (!wanted) return basename(path) === specifier || parse(path).name === specifier;
      const certificate = firstCertificate(path);
      return certificate && fingerprintOf(certificate, wanted.hash) === wanted.text;
    });
  }

  private files(...folders: string[]): string[] {
    return this.roots.flatMap((root) => folders.flatMap((folder) => filesIn(join(root, folder))));
  }
}

export function readKeyFile(path: string): string {
  return decode(readBytes(path));
}

function readCertificateFile(path: string): string {
  const bytes = readBytes(path);
  const text = decode(bytes);
  if (pemBlocks(text).length > 0) return text;
  try {
    return new X509Certificate(bytes).toString();
  } catch {
    throw usageError(`${path} holds no certificate, in PEM or DER.`);
  }
}

function firstCertificate(path: string): X509Certificate | undefined {
  try {
    const blocks = pemBlocks(readCertificateFile(path));
    return new X509Certificate(blocks.find(({ label }) => label === 'CERTIFICATE')?.text ?? '');
  } catch {
    return undefined;
  }
}

function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw usageError(`${path} cannot be read: ${systemReason(error as Error)}.`);
  }
}

/** PowerShell writes UTF-16. */
function decode(bytes: Buffer): string {
  return decodeWide(bytes) ?? bytes.toString();
}

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .sort()
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}
