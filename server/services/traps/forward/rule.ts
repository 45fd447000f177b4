import { type RuleSecretName, type RuleSettings, ruleSettingsSchema } from '@/lib/api/forwarding';
import { isWithin, parseOid } from '@/lib/oid';
import type { RuleRecord } from '@/server/store/forwarding/forwarding';
import type { Vault } from '../../secrets/vault';
import type { StoredArrival } from '../arrival';

export type RuleSecrets = Partial<Record<RuleSecretName, string>>;

/** A rule with its secrets in the clear. It never leaves this folder. */
export interface OpenRule {
  settings: RuleSettings;
  secrets: RuleSecrets;
}

export const settingsOf = ({ settings }: RuleRecord): RuleSettings =>
  ruleSettingsSchema.parse(JSON.parse(settings));

export function openRule(vault: Vault, record: RuleRecord): OpenRule {
  const secrets = JSON.parse(vault.open(record.sealedSecrets, record.id)) as RuleSecrets;
  return { settings: settingsOf(record), secrets };
}

export function matcherOf(settings: RuleSettings): (arrival: StoredArrival) => boolean {
  const subtrees = settings.notifications.map((text) => parseOid(text)!);
  const [agents, tags] = [new Set(settings.agents), new Set(settings.tags)];
  const isForAnySender = agents.size + tags.size === 0;
  return ({ trapOid, agent, isRepeat }) =>
    (settings.repeats || !isRepeat) &&
    (subtrees.length === 0 || subtrees.some((root) => isWithin(trapOid, root))) &&
    (isForAnySender ||
      (agent !== undefined && (agents.has(agent.id) || agent.tags.some((tag) => tags.has(tag)))));
}
