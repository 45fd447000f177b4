import { createHash } from 'node:crypto';
import ssh2 from 'ssh2';
import { MibdeckError } from '@/lib/errors';
import type { SshSettings } from '../../target';
import { privateKeyBlock } from '../pem';

export interface PinnedKey {
  fingerprint: string;
  /** Such as `ssh-ed25519`. A fingerprint alone does not tell. */
  type?: string;
}

export interface CheckedSsh {
  user: string;
  password?: string;
  privateKey?: string;
  keyPassphrase?: string;
  hostKeys: PinnedKey[];
}

function refuse(field: keyof SshSettings, reason: string): never {
  throw new MibdeckError('bad-transport-setting', { field, reason });
}

/**
 * Throws `bad-transport-setting`, with the field at fault. Having no host key is no fault yet:
 * the first connection is then refused, and shows the fingerprint to pin.
 */
export function checkSsh(settings: SshSettings, userInAddress?: string): CheckedSsh {
  const { password, keyPassphrase, hostKey } = settings;
  const hostKeys = hostKey?.trim() ? readHostKeys(hostKey) : [];
  const privateKey = settings.privateKey?.trim()
    ? readKey(settings.privateKey, keyPassphrase)
    : undefined;
  const user = userInAddress || settings.user?.trim() || refuse('user', 'none is given');
  if (!password && !privateKey) refuse('password', 'SSH needs a password or a private key');
  return { user, password: password || undefined, privateKey, keyPassphrase, hostKeys };
}

/** As `ssh-keygen -l` prints it. */
export function hostKeyFingerprint(key: Uint8Array): string {
  return `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=+$/, '')}`;
}

/** Takes the lines of a .pub file, of known_hosts, of `ssh-keyscan` or of `ssh-keygen -l`. */
function readHostKeys(text: string): PinnedKey[] {
  const keys = text.split(/[\r\n]+/).flatMap((line): PinnedKey[] => {
    if (/^\s*[#@]/.test(line)) return [];
    const fingerprint = /SHA256:[\dA-Za-z+/]{43}(?![\dA-Za-z+/])/.exec(line)?.[0];
    if (fingerprint) return [{ fingerprint }];
    const key = ssh2.utils.parseKey(/(?:ssh|ecdsa)-[\w-]{1,20} AAAA\S+/.exec(line)?.[0] ?? '');
    if (key instanceof Error) return [];
    return [{ fingerprint: hostKeyFingerprint(key.getPublicSSH()), type: key.type }];
  });
  if (keys.length > 0) return keys;
  return refuse('hostKey', "it is neither a SHA256:… fingerprint nor a public key's line");
}

function readKey(file: string, passphrase: string | undefined): string {
  const text = privateKeyBlock(file)?.text.trim() ?? file.trim();
  const key = ssh2.utils.parseKey(text, passphrase || undefined);
  if (key instanceof Error && /passphrase/i.test(key.message)) {
    refuse('keyPassphrase', passphrase ? 'it does not open the key' : 'the key needs one');
  }
  // The parser gives nothing at all for a well-formed file with no key in it.
  if (!key || key instanceof Error) refuse('privateKey', 'it is not a key as ssh-keygen writes it');
  if (!key.isPrivateKey()) refuse('privateKey', 'it is the public half of the key');
  return text;
}
