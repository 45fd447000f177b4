import ssh2, { type ClientErrorExtensions, type ServerHostKeyAlgorithm } from 'ssh2';
import { MibdeckError } from '@/lib/errors';
import type { SshSettings } from '../../target';
import type { Route } from '../route';
import { checkSsh, hostKeyFingerprint, type PinnedKey } from './settings';
import { connectTcp, streamTransport } from '../stream';
import type { Transport, TransportListener } from '../transport';

/** SNMP over SSH (RFC 5592). No password or signature is sent before the host key is accepted. */
export async function openSsh(
  route: Route,
  userInAddress: string | undefined,
  given: SshSettings,
  listener: TransportListener,
  signal: AbortSignal,
): Promise<Transport> {
  const { peer } = route;
  const { user, password, privateKey, keyPassphrase, hostKeys } = checkSsh(given, userInAddress);
  const socket = await connectTcp(route, signal);
  const client = new ssh2.Client();

  return new Promise((resolve, reject) => {
    function fail(error: MibdeckError): void {
      reject(error);
      socket.destroy();
    }
    const broken = (reason: string): void =>
      fail(new MibdeckError('handshake-failed', { peer, reason }));

    function hostVerifier(key: Buffer): boolean {
      const fingerprint = hostKeyFingerprint(key);
      if (hostKeys.some((pinned) => pinned.fingerprint === fingerprint)) return true;
      const isPinned = hostKeys.length > 0;
      reject(new MibdeckError('host-key-refused', { peer, fingerprint, isPinned }));
      return false;
    }
    function release(): void {
      client.end();
      socket.destroy();
    }

    client.on('error', (error: Error & ClientErrorExtensions) => {
      if (error.level !== 'client-authentication') return broken(error.message);
      fail(new MibdeckError('ssh-login-refused', { peer, user }));
    });
    client.on('close', () => broken('it closed the connection'));
    // Many devices ask for the password this way only.
    client.on('keyboard-interactive', (_name, _instructions, _language, prompts, answer) =>
      answer(prompts.map(({ echo }) => (echo ? '' : (password ?? '')))),
    );
    client.on('ready', () =>
      client.subsys('snmp', (error, channel) => {
        if (error) return fail(new MibdeckError('no-snmp-subsystem', { peer }));
        channel.stderr.resume();
        resolve(streamTransport(channel, { peer, isSecure: true, release }, listener));
      }),
    );
    client.connect({
      sock: socket,
      username: user,
      password,
      tryKeyboard: password !== undefined,
      privateKey,
      passphrase: keyPassphrase,
      hostVerifier,
      algorithms: { serverHostKey: hostKeyAlgorithms(hostKeys) },
      readyTimeout: 0,
    });
  });
}

const HOST_KEY_TYPES: [ServerHostKeyAlgorithm, string][] = [
  ['ssh-ed25519', 'ssh-ed25519'],
  ['ecdsa-sha2-nistp256', 'ecdsa-sha2-nistp256'],
  ['ecdsa-sha2-nistp384', 'ecdsa-sha2-nistp384'],
  ['ecdsa-sha2-nistp521', 'ecdsa-sha2-nistp521'],
  ['rsa-sha2-512', 'ssh-rsa'],
  ['rsa-sha2-256', 'ssh-rsa'],
  ['ssh-rsa', 'ssh-rsa'],
];

/** A device has keys of several types, and shows the first that we ask for. */
function hostKeyAlgorithms(pinned: PinnedKey[]): ServerHostKeyAlgorithm[] {
  const rank = (type: string): number => (pinned.some((key) => key.type === type) ? 0 : 1);
  return HOST_KEY_TYPES.toSorted(([, a], [, b]) => rank(a) - rank(b)).map(([name]) => name);
}
