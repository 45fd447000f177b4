import { type RuleSecretName, type RuleSettings, ruleSettingsSchema } from '@/lib/api/forwarding';
import { arcsOf, isWithin, type Oid } from '@/lib/oid';
import type { RuleRecord } from '@/server/store/forwarding/forwarding';
import type { Vault } from '../../secrets/vault';
import type { MatchedAgent, StoredArrival } from '../arrival';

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
  const subtrees = settings.notifications.map(arcsOf);
  const agents = new Set(settings.agents);
  const tags = new Set(settings.tags);
  const isWanted = (trapOid: Oid): boolean =>
    subtrees.length === 0 || subtrees.some((root) => isWithin(trapOid, root));
  const isFromChosen = (agent: MatchedAgent | undefined): boolean => {
    if (agents.size + tags.size === 0) return true;
    return agent !== undefined && (agents.has(agent.id) || agent.tags.some((tag) => tags.has(tag)));
  };
  return ({ trapOid, agent, isRepeat }) =>
    (settings.repeats || !isRepeat) && isWanted(trapOid) && isFromChosen(agent);
}
