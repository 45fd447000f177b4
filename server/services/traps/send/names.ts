import { formatOid, type Oid } from '@/lib/oid';
import { objectOf } from '@/server/mib/display/describe';
import type { Mib } from '@/server/mib/tree';

/** `MODULE::name`, which reads back as the same OID, or else the OID. */
export function notificationName(mib: Mib, oid: Oid): string {
  const node = objectOf(mib, oid);
  const isNamed = node?.module && node.oid.length === oid.length;
  return isNamed ? `${node.module}::${node.name}` : formatOid(oid);
}
