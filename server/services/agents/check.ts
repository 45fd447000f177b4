import { splitAddress } from '@/lib/address';
import { agentSettingsSchema, type SecretName, secretsSchema } from '@/lib/api/agents';
import type { Login } from '@/lib/api/credentials';
import { hasCode, refuseFields } from '@/lib/errors';
import { fieldsInUse } from '@/lib/profile';
import { capitalised } from '@/lib/words';
import { checkCredentials } from '@/server/snmp/security/usm/credentials';
import type { Target } from '@/server/snmp/target';
import { parseAddress, parseSourceAddress } from '@/server/snmp/transport/address';
import { checkSsh } from '@/server/snmp/transport/ssh/settings';
import { checkTls } from '@/server/snmp/transport/tls/settings';
import type { Access, KnownSecrets } from './profile';
import { toTarget } from './target';

/** RFC 3411 §5 bounds user and context names in octets, where the schema counts characters. */
const NAME_BYTES = 32;

const NEEDED: Partial<Record<SecretName, string>> = {
  readCommunity: 'Enter the read community.',
  authPassphrase: 'Enter the authentication pass phrase.',
  privPassphrase: 'Enter the privacy pass phrase.',
  authKey: 'Enter the authentication key.',
  privKey: 'Enter the privacy key.',
  sshPassword: 'Enter the password.',
  sshPrivateKey: 'Paste or upload the private key.',
};

/** A message for each field at fault, by its path in the input. */
type Faults = Record<string, string>;

/** Refuses settings that could not reach a device, naming each field at fault. */
export function checkAccess(access: Access): void {
  refuseFields({ ...addressFaults(access.settings.address), ...findGaps(access) });
  refuseFields(engineFaults(toTarget(access)));
}

/** As `checkAccess`, for a login that has no address of its own. */
export function checkLogin(login: Login, secrets: KnownSecrets): void {
  const settings = agentSettingsSchema.parse({ ...login, name: '', address: 'localhost' });
  checkAccess({ settings, secrets });
}

function addressFaults(address: string): Faults {
  const { scheme, identity } = splitAddress(address);
  // An address is shown to everyone, so it must not carry a password as a URL would.
  if (scheme === 'ssh' && identity?.includes(':')) {
    return { address: 'Write ssh:user@host, and give the password in its own field.' };
  }
  return faultOf('', () => parseAddress(address));
}

function findGaps({ settings, secrets }: Access): Faults {
  const used = fieldsInUse(settings);
  const faults: Faults = {};
  for (const name of used.settings) {
    const value = settings[name];
    if (name === 'securityName' && !value) faults[name] = 'Enter the SNMPv3 user name.';
    if (name === 'sshUser' && !value) faults[name] = 'Enter the SSH user.';
    if (name === 'securityName' || name === 'contextName') {
      if (Buffer.byteLength(settings[name]) > NAME_BYTES) {
        faults[name] = `SNMP allows at most ${NAME_BYTES} bytes here.`;
      }
    }
    if (name === 'engineBoots' && (value === null) !== (settings.engineTime === null)) {
      faults[value === null ? name : 'engineTime'] = 'Give both boots and time, or neither.';
    }
  }
  for (const name of used.secrets) {
    const message = NEEDED[name];
    if (message && !secrets[name]) faults[`secrets.${name}`] = message;
  }
  return faults;
}

function engineFaults({ endpoint, credentials, sourceAddress, tls, ssh }: Target): Faults {
  const isUsm = credentials.version === '3' && credentials.securityModel !== 'tsm';
  return {
    ...faultOf('', () => isUsm && checkCredentials(credentials)),
    ...faultOf('tls', () => tls && checkTls(tls)),
    ...faultOf('ssh', () => ssh && checkSsh(ssh, 'user' in endpoint ? endpoint.user : undefined)),
    ...faultOf('', () => sourceAddress && parseSourceAddress(sourceAddress)),
  };
}

/** A profile names a field as the engine does, after a prefix: `peerName` is `tlsPeerName`. */
function faultOf(prefix: '' | 'tls' | 'ssh', check: () => unknown): Faults {
  try {
    check();
    return {};
  } catch (error) {
    if (hasCode(error, 'bad-address')) return { address: error.message };
    if (!hasCode(error, 'bad-credentials', 'bad-transport-setting')) throw error;
    const { field, reason } = error.details;
    const name = prefix ? prefix + capitalised(field) : field;
    return { [name in secretsSchema.shape ? `secrets.${name}` : name]: `${capitalised(reason)}.` };
  }
}
