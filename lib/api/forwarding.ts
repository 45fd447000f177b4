import { z } from 'zod';
import { LIMITS } from '../limits';
import { agentDetailsSchema } from './agents';
import { destinationSchema, destinationSecretsSchema } from './notify';
import { problemSchema } from './problem';
import { revisionSchema } from './sharing';
import { nameSchema, storableText, storedNameSchema } from './text';
import { oidTextSchema } from './values';

export const FORWARD_ACTIONS = ['webhook', 'receiver'] as const;

const TOO_MANY = `List at most ${LIMITS.forwardConditions}.`;

export const ruleSettingsSchema = destinationSchema.extend({
  name: storedNameSchema,
  enabled: z.boolean().default(true),
  notifications: z
    .array(oidTextSchema)
    .max(LIMITS.forwardConditions, TOO_MANY)
    .default([])
    .describe('Each takes its subtree. Names are stored as OIDs. Empty is any.'),
  agents: z
    .array(storableText.max(64))
    .max(LIMITS.forwardConditions, TOO_MANY)
    .default([])
    .describe('Their ids. With these and tags empty, any sender matches.'),
  tags: agentDetailsSchema.shape.tags.default([]).describe('Agents with any of these match too.'),
  repeats: z.boolean().default(true).describe('Off, what the list folds is forwarded once.'),
  action: z.enum(FORWARD_ACTIONS),
});

export const ruleSecretsSchema = destinationSecretsSchema
  .extend({
    url: z.string().trim().max(4096).nullish().describe("The webhook's."),
    headers: z.string().max(8192).nullish().describe('For the webhook, as lines of Name: value.'),
  })
  .describe('Write-only. On an update, leave one out to keep it, or send null to clear it.');

export const ruleInputSchema = ruleSettingsSchema
  .extend({
    name: nameSchema('rule'),
    secrets: ruleSecretsSchema.default({}),
    revision: revisionSchema.optional(),
  })
  .meta({ id: 'ForwardingRuleInput' });

const ruleStatusSchema = z.object({
  waiting: z.int(),
  delivered: z.int(),
  failed: z.int().describe('Refused for good, or given up after a day.'),
  dropped: z.int().describe('The queue was full.'),
  looped: z.int().describe('They had been forwarded already, and came back.'),
  lastDeliveredAt: z.iso.datetime().optional(),
  problem: problemSchema.optional().describe('Of the last try, if that failed.'),
  retryAt: z.iso.datetime().optional(),
});

export const ruleSchema = ruleSettingsSchema
  .extend({
    id: z.string(),
    destination: z.string().describe("The receiver's address, or the origin of the webhook's URL."),
    notificationNames: z.array(z.string()).describe('One for each of `notifications`.'),
    storedSecrets: z.array(ruleSecretsSchema.keyof()),
    status: ruleStatusSchema,
    revision: revisionSchema,
  })
  .meta({ id: 'ForwardingRule' });

export const ruleListSchema = z.object({ rules: z.array(ruleSchema) });

export type RuleSettings = z.infer<typeof ruleSettingsSchema>;
export type RuleSecretName = keyof z.infer<typeof ruleSecretsSchema>;
export type RuleInput = z.infer<typeof ruleInputSchema>;
export type Rule = z.infer<typeof ruleSchema>;
export type RuleList = z.infer<typeof ruleListSchema>;
