import { formatOid } from '@/lib/oid';
import { describeVarbind, objectOf } from '@/server/mib/display/describe';
import type { Mib } from '@/server/mib/tree';
import type { Parcel } from './parcel';

/** What a webhook is sent. docs/user-guide/traps.md describes it. */
export function payloadOf(mib: Mib, rule: string, parcel: Parcel): object {
  const { id, deliveryId, kind, version, source, origin, agent, uptime, trapOid } = parcel;
  const oid = formatOid(trapOid);
  const nearest = objectOf(mib, trapOid);
  const node = nearest?.oid.length === trapOid.length ? nearest : undefined;
  const name = node?.name ?? oid;
  return {
    deliveryId,
    id,
    rule,
    text: `${name} from ${agent?.name ?? origin ?? source}`,
    receivedAt: new Date(parcel.at).toISOString(),
    repeat: parcel.isRepeat,
    oid,
    name,
    module: node?.module,
    kind,
    version,
    source,
    origin,
    agent,
    uptime,
    enterprise: parcel.enterprise && formatOid(parcel.enterprise),
    varbinds: parcel.varbinds.map((varbind) => {
      const { oid, name, index, type, value, raw } = describeVarbind(mib, varbind);
      return { oid, name, index, type, value, raw };
    }),
  };
}
