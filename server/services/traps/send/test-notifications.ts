import type { User } from '@/lib/api/account';
import type { Sent, TestNotification } from '@/lib/api/notify';
import { formatOid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { objectOf } from '@/server/mib/display/describe';
import type { Engine } from '@/server/snmp/engine';
import { type Notification, sendNotification } from '@/server/snmp/notify/send';
import type { Target } from '@/server/snmp/target';
import { formatEndpoint } from '@/server/snmp/transport/address';
import { mergeSecrets } from '../../agents/profile';
import type { Audit } from '../../audit/audit';
import { Faults, readInput, resolveExact, resolveInstance } from '../../changes/plan';
import type { Library } from '../../library/library';
import { notificationName } from './names';
import { checkDestination, type OwnReceiver, targetOf, uptimeOf } from './target';

/** The inlet answers once the notification is stored, which may take a while in a storm. */
const INLET_TRIES = { timeoutMs: 5000, retries: 2 };

interface TestParts {
  engine: Engine;
  library: Library;
  audit: Audit;
  receiver: OwnReceiver;
  admit: (address: string) => Promise<void>;
}

/** Notifications that a person makes up. They carry only the credentials that were typed. */
export class TestNotifications {
  constructor(private readonly parts: TestParts) {}

  async send(user: User, input: TestNotification, signal: AbortSignal): Promise<Sent> {
    const { engine, library, audit, receiver } = this.parts;
    const notification = this.read(input);
    const target = this.aim(input);
    const { kind, trapOid } = notification;
    const to = input.to ? formatEndpoint(target.endpoint) : 'this console';
    const entry = {
      user,
      action: 'notification.sent',
      subject: { id: formatOid(trapOid), name: notificationName(library.mib, trapOid) },
      details: { to, kind, version: target.credentials.version },
    };
    // Recorded once the address is admitted and before anything leaves, as a SET is.
    let recorded: Promise<void> | undefined;
    const admit = async (address: string): Promise<void> => {
      if (input.to) await this.parts.admit(address);
      await (recorded ??= audit.record(entry));
    };
    await sendNotification(engine, { ...target, admit }, notification, receiver.localEngine, {
      signal,
    });
    return { acknowledged: kind === 'inform' };
  }

  private aim({ to }: TestNotification): Target {
    if (!to) {
      const { host, port, community } = this.parts.receiver.inlet;
      const endpoint = { transport: 'udp', host, port } as const;
      return { endpoint, credentials: { version: '2c', community }, ...INLET_TRIES };
    }
    const secrets = mergeSecrets({}, to.secrets);
    checkDestination(to, secrets);
    return targetOf(to, secrets);
  }

  private read({ notification, varbinds: inputs, checks, to }: TestNotification): Notification {
    const { mib } = this.parts.library;
    const faults = new Faults();
    const trapOid = faults.at('notification', () => resolveExact(mib, notification));
    const varbinds = inputs.flatMap((input, at): Varbind[] => {
      const oid = faults.at(`varbinds.${at}.oid`, () => resolveInstance(mib, input.oid));
      if (!oid) return [];
      const value = faults.at(`varbinds.${at}.input`, () =>
        readInput({ mib, charset: 'utf-8' }, input, objectOf(mib, oid)?.syntax, checks),
      );
      return value ? [{ oid, value }] : [];
    });
    faults.raise();
    const uptime = uptimeOf(this.parts.receiver);
    return { kind: to?.kind ?? 'inform', trapOid: trapOid!, uptime, varbinds };
  }
}
