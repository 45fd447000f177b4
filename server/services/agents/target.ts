import { isSecureTransport } from '@/lib/address';
import { agentSettingsSchema } from '@/lib/api/agents';
import { fieldsInUse } from '@/lib/profile';
import type { KeyForm } from '@/lib/security';
import type { Credentials, GivenKey, SshSettings, Target, TlsSettings } from '@/server/snmp/target';
import { parseAddress } from '@/server/snmp/transport/address';
import type { Access } from './profile';

export function toTarget(access: Access): Target {
  const used = withoutIdleFields(access);
  const { address, timeoutMs, retries, sourceAddress } = used.settings;
  const { gentle, acceptAnySource, smallRequestIds, singleVarbind } = used.settings;
  const endpoint = parseAddress(address);
  const { transport } = endpoint;
  return {
    endpoint,
    credentials: toCredentials(used, isSecureTransport(transport)),
    timeoutMs,
    retries,
    sourceAddress: sourceAddress || undefined,
    tls: transport === 'tls' || transport === 'dtls' ? toTls(used) : undefined,
    ssh: transport === 'ssh' ? toSsh(used) : undefined,
    gentle,
    acceptAnySource,
    smallRequestIds,
    singleVarbind,
  };
}

/** What the form does not show must have no effect. */
function withoutIdleFields({ settings, secrets }: Access): Access {
  const used = fieldsInUse(settings);
  return {
    settings: agentSettingsSchema.parse(
      Object.fromEntries(used.settings.map((name) => [name, settings[name]])),
    ),
    secrets: Object.fromEntries(used.secrets.map((name) => [name, secrets[name]])),
  };
}

function toCredentials({ settings, secrets }: Access, isSecure: boolean): Credentials {
  const { version, securityName, securityLevel, authProtocol, privProtocol } = settings;
  const { engineBoots: boots, engineTime: time } = settings;
  const context = {
    contextName: settings.contextName,
    contextEngineId: toBytes(settings.contextEngineId),
  };
  if (isSecure) return { version: '3', securityModel: 'tsm', ...context };
  if (version !== '3') {
    const { readCommunity = '', writeCommunity } = secrets;
    return { version, community: readCommunity, writeCommunity };
  }
  return {
    version,
    ...context,
    securityName,
    securityLevel,
    authProtocol,
    authPassphrase: secrets.authPassphrase,
    authKey: toKey(settings.authKeyForm, secrets.authKey),
    privProtocol,
    privPassphrase: secrets.privPassphrase,
    privKey: toKey(settings.privKeyForm, secrets.privKey),
    engineId: toBytes(settings.engineId),
    clock: boots === null || time === null ? undefined : { boots, time },
  };
}

function toTls({ settings, secrets }: Access): TlsSettings {
  return {
    certificate: settings.tlsCertificate || undefined,
    privateKey: secrets.tlsPrivateKey,
    trustedCertificates: settings.tlsTrustedCertificates || undefined,
    peerName: settings.tlsPeerName || undefined,
    peerFingerprint: settings.tlsPeerFingerprint || undefined,
    minVersion: settings.tlsMinVersion,
    algorithms: settings.tlsAlgorithms || undefined,
  };
}

function toSsh({ settings, secrets }: Access): SshSettings {
  return {
    user: settings.sshUser || undefined,
    password: secrets.sshPassword,
    privateKey: secrets.sshPrivateKey,
    keyPassphrase: secrets.sshKeyPassphrase,
    hostKey: settings.sshHostKey || undefined,
  };
}

function toBytes(hex: string): Uint8Array | undefined {
  return hex ? Buffer.from(hex, 'hex') : undefined;
}

function toKey(form: KeyForm, hex = ''): GivenKey | undefined {
  return form === 'passphrase' ? undefined : { form, bytes: Buffer.from(hex, 'hex') };
}
