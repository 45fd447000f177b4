import { type RuleInput, ruleSecretsSchema, ruleSettingsSchema } from '@/lib/api/forwarding';
import { formatOid } from '@/lib/oid';
import type { Mib } from '@/server/mib/tree';
import { Faults, resolveExact } from '../../changes/plan';
import { checkDestination, secretsInUse } from '../send/target';
import type { OpenRule, RuleSecrets } from './rule';
import { readHeaders, readUrl } from './webhook';

export const SECRET_NAMES = ruleSecretsSchema.keyof().options;

/** Refuses a rule that could not work, and keeps no secret that it does not use. */
export function readRule(mib: Mib, input: RuleInput, stored: RuleSecrets = {}): OpenRule {
  const settings = ruleSettingsSchema.parse(input);
  const faults = new Faults();
  const oids = settings.notifications.map((text) =>
    faults.at('notifications', () => formatOid(resolveExact(mib, text))),
  );
  faults.raise();
  settings.notifications = [...new Set(oids.flatMap((oid) => oid ?? []))];

  const isWebhook = settings.action === 'webhook';
  const used: string[] = isWebhook ? ['url', 'headers'] : secretsInUse(settings);
  const secrets: RuleSecrets = {};
  for (const name of SECRET_NAMES) {
    const secret = input.secrets[name] === undefined ? stored[name] : input.secrets[name];
    if (secret && used.includes(name)) secrets[name] = secret;
  }
  if (isWebhook) {
    readUrl(secrets.url);
    readHeaders(secrets.headers);
    settings.address = '';
  } else checkDestination(settings, secrets);
  return { settings, secrets };
}

/** The part of the destination that is no secret. */
export function destinationOf({ settings, secrets }: OpenRule): string {
  return settings.action === 'webhook' ? readUrl(secrets.url).origin : settings.address;
}
