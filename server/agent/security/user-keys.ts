import type { V3Message } from '@/server/snmp/message/message';
import { Keyring, type Keys } from '@/server/snmp/security/usm/keys';
import { isAuthentic, type ReceivedParameters } from '@/server/snmp/security/usm/protect';
import type { UsmCredentials } from '@/server/snmp/target';
import { perEngineCache } from './per-engine-cache';

/** Users' keys, localised to each engine that has proved that it has them. */
export class UserKeys {
  private readonly keyring = new Keyring();
  private readonly ids = new WeakMap<UsmCredentials, number>();
  private lastId = 0;
  private readonly proved = perEngineCache<Keys>();

  /** The keys for the message's level, if this user signed it. */
  verify(usm: UsmCredentials, message: V3Message, received: ReceivedParameters): Keys | undefined {
    if (message.level === 'noAuthNoPriv') return {};
    const { engineId } = received;
    if (!this.ids.has(usm)) this.ids.set(usm, ++this.lastId);
    const name = `${this.ids.get(usm)} ${Buffer.from(engineId).toString('hex')}`;
    let keys = this.proved.get(name);
    // A privacy key can be costly to extend, so a forged message must not have one made.
    const { auth } =
      keys ?? this.keyring.keysFor({ ...usm, securityLevel: 'authNoPriv' }, engineId);
    if (!auth || !isAuthentic(message, received, auth)) return undefined;
    if (!keys) {
      keys = this.keyring.keysFor(usm, engineId);
      this.proved.set(name, keys);
    }
    return message.level === 'authPriv' ? keys : { auth };
  }
}
