import { MibdeckError } from '@/lib/errors';
import type { Engine } from '@/server/snmp/engine';
import { fromEngine, notify } from '@/server/snmp/notify/send';
import { formatHostPort } from '@/server/snmp/transport/address';
import type { Library } from '../../library/library';
import { type OwnReceiver, targetOf } from '../send/target';
import type { Parcel } from './parcel';
import { payloadOf } from './payload';
import { isOwnReceiver, withOrigin } from './relay';
import type { OpenRule } from './rule';
import { openWebhook, readHeaders, readUrl } from './webhook';

export interface OutletParts {
  engine: Engine;
  library: Library;
  receiver: OwnReceiver;
  admit: (address: string) => Promise<void>;
}

/** An open way to a rule's destination. */
export interface Outlet {
  send(parcel: Parcel, signal: AbortSignal): Promise<void>;
  close(): void;
}

export async function openOutlet(parts: OutletParts, rule: OpenRule): Promise<Outlet> {
  const { settings, secrets } = rule;
  if (settings.action === 'receiver') return toReceiver(parts, rule);
  const webhook = await openWebhook(
    readUrl(secrets.url),
    readHeaders(secrets.headers),
    parts.admit,
  );
  return {
    send: (parcel, signal) =>
      webhook.post(payloadOf(parts.library.mib, settings.name, parcel), signal),
    close: webhook.close,
  };
}

function toReceiver(parts: OutletParts, { settings, secrets }: OpenRule): Outlet {
  const local = parts.receiver.localEngine;
  const target = targetOf(settings, secrets);
  const { endpoint } = target;
  async function admit(address: string): Promise<void> {
    await parts.admit(address);
    if ('port' in endpoint && isOwnReceiver(parts.receiver, endpoint, address)) {
      throw new MibdeckError('forwarding-loop', {
        address: formatHostPort(address, endpoint.port),
      });
    }
  }
  const session = parts.engine.session(fromEngine({ ...target, admit }, local));
  return {
    send(parcel, signal) {
      const { trapOid, uptime } = parcel;
      const notification = { kind: settings.kind, trapOid, uptime, varbinds: withOrigin(parcel) };
      return notify(session, notification, local, signal);
    },
    close: () => session.close(),
  };
}
