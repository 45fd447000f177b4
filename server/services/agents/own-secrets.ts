import { MASKED } from '@/lib/api/audit';
import { isWithin } from '@/lib/oid';
import { type Varbind, withQuirks } from '@/lib/value';
import { SECRET_OBJECTS } from '@/server/snmp/inspect/secret-objects';
import type { KnownSecrets } from './profile';

/**
 * Keeps a device from telling a profile's secrets to those who may only use them. Other objects
 * are let be: stars in place of a sysName that equals the community would give the community away.
 */
export function maskOwnSecrets(secrets: KnownSecrets): (varbind: Varbind) => Varbind {
  const known = Object.values(secrets).flatMap((secret) => (secret ? [Buffer.from(secret)] : []));
  return (varbind) => {
    const { oid, value } = varbind;
    const isOwn =
      value.type === 'OctetString' &&
      SECRET_OBJECTS.some((object) => isWithin(oid, object)) &&
      known.some((secret) => secret.equals(value.value));
    if (!isOwn) return varbind;
    const stars = { ...value, value: Buffer.from(MASKED) };
    return withQuirks({ ...varbind, value: stars }, ['own-secret']);
  };
}
