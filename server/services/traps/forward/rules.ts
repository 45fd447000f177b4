import { randomBytes } from 'node:crypto';
import type { User } from '@/lib/api/account';
import type { Rule, RuleInput } from '@/lib/api/forwarding';
import type { Sent } from '@/lib/api/notify';
import { MibdeckError, type Problem } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { arcsOf } from '@/lib/oid';
import { changedFields } from '@/lib/profile';
import { SNMP_TRAPS } from '@/server/snmp/notify/notification';
import type { RuleRecord } from '@/server/store/forwarding/forwarding';
import type { Audit } from '../../audit/audit';
import { notificationName } from '../send/names';
import { uptimeOf } from '../send/target';
import type { Forwarder, ForwarderParts } from './forwarder';
import { openOutlet } from './outlet';
import type { Parcel } from './parcel';
import { openRule, settingsOf } from './rule';
import { destinationOf, readRule, SECRET_NAMES } from './rule-input';

const WARM_START = [...SNMP_TRAPS, 2];

interface RuleParts extends ForwarderParts {
  audit: Audit;
  forwarder: Forwarder;
}

/** The rules by which notifications are forwarded. They are for admins, who see every one. */
export class ForwardingRules {
  constructor(private readonly parts: RuleParts) {}

  async list(): Promise<Rule[]> {
    const records = await this.parts.store.rules();
    const rules = await Promise.all(records.map((record) => this.show(record)));
    return rules.sort((a, b) => a.name.localeCompare(b.name, 'en') || a.id.localeCompare(b.id));
  }

  async create(user: User, input: RuleInput): Promise<Rule> {
    if ((await this.parts.store.rules()).length >= LIMITS.forwardRules) {
      throw new MibdeckError('too-many-forwarding-rules');
    }
    return this.save(user, randomBytes(8).toString('hex'), input);
  }

  async update(user: User, id: string, input: RuleInput): Promise<Rule> {
    return this.save(user, id, input, await this.find(id));
  }

  async delete(user: User, id: string): Promise<void> {
    const { name } = settingsOf(await this.find(id));
    await this.parts.store.delete(id);
    await this.parts.audit.record({
      user,
      action: 'forwarding-rule.deleted',
      subject: { id, name },
    });
    await this.announce();
  }

  /** Sends a warmStart past the queue. If it gets through, what waits is tried at once. */
  async test(user: User, id: string, signal: AbortSignal): Promise<Sent> {
    const { store, vault, audit } = this.parts;
    const rule = openRule(vault, await this.find(id));
    const { name, action, kind } = rule.settings;
    await audit.record({ user, action: 'forwarding-rule.tested', subject: { id, name } });
    const outlet = await openOutlet(this.parts, rule);
    await outlet.send(this.sample(), signal).finally(() => outlet.close());
    await store.endBackoff(id);
    return { acknowledged: action === 'webhook' || kind === 'inform' };
  }

  private sample(): Parcel {
    return {
      id: 'test',
      deliveryId: `test-${randomBytes(8).toString('hex')}`,
      isRepeat: false,
      kind: 'trap',
      version: '2c',
      transport: 'udp',
      source: '127.0.0.1',
      sourcePort: 0,
      at: Date.now(),
      trapOid: WARM_START,
      uptime: uptimeOf(this.parts.receiver),
      varbinds: [],
    };
  }

  private async save(user: User, id: string, input: RuleInput, stored?: RuleRecord): Promise<Rule> {
    const { store, vault, audit, library } = this.parts;
    const old = stored && openRule(vault, stored);
    const rule = readRule(library.mib, input, old?.secrets);
    const { settings, secrets } = rule;
    const isSaved = await store.save({
      id,
      settings: JSON.stringify(settings),
      sealedSecrets: vault.seal(JSON.stringify(secrets), id),
      revision: stored ? Math.max(input.revision ?? stored.revision, 1) + 1 : 1,
    });
    if (!isSaved) throw new MibdeckError('edit-conflict', { name: settings.name });

    const fields = old && [
      ...changedFields(old.settings, settings),
      ...SECRET_NAMES.filter((name) => input.secrets[name] || old.secrets[name] !== secrets[name]),
    ];
    await audit.record({
      user,
      action: `forwarding-rule.${old ? 'updated' : 'created'}`,
      subject: { id, name: settings.name },
      details: { ...(fields && { fields }), to: destinationOf(rule) },
    });
    await this.announce();
    return this.show(await this.find(id));
  }

  private async announce(): Promise<void> {
    await this.parts.events.publish('forwarding-changed', {});
    await this.parts.forwarder.refresh();
  }

  private async find(id: string): Promise<RuleRecord> {
    const record = (await this.parts.store.rules()).find((each) => each.id === id);
    if (!record) throw new MibdeckError('unknown-forwarding-rule');
    return record;
  }

  private async show(record: RuleRecord): Promise<Rule> {
    const { store, vault, library } = this.parts;
    const { id, revision, problem, retryAt } = record;
    const rule = openRule(vault, record);
    const waiting = await store.waiting(id);
    const isRetrying = waiting > 0 && Number(record.failures) > 0;
    return {
      ...rule.settings,
      id,
      revision,
      destination: destinationOf(rule),
      notificationNames: rule.settings.notifications.map((oid) =>
        notificationName(library.mib, arcsOf(oid)),
      ),
      storedSecrets: SECRET_NAMES.filter((name) => rule.secrets[name]),
      status: {
        waiting,
        delivered: Number(record.delivered),
        failed: Number(record.failed),
        dropped: Number(record.dropped),
        looped: Number(record.looped),
        lastDeliveredAt: record.lastDeliveredAt ?? undefined,
        problem: problem ? (JSON.parse(problem) as Problem) : undefined,
        retryAt: isRetrying ? new Date(Number(retryAt)).toISOString() : undefined,
      },
    };
  }
}
