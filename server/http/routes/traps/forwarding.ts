import { ruleInputSchema, ruleListSchema, ruleSchema } from '@/lib/api/forwarding';
import { sentSchema, testNotificationSchema } from '@/lib/api/notify';
import type { Services } from '@/server/services/services';
import { json, noContent } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

const RULE = 'The rule, without its secrets.';
const sent = json(200, sentSchema, 'It was sent.');

/** All the ways in which a notification leaves the console. */
export function forwardingRoutes({ forwardingRules: rules, testNotifications }: Services): Route[] {
  return [
    route('POST /test-notifications', {
      role: 'operator',
      summary: 'Send a notification to this console or to another receiver',
      body: testNotificationSchema,
      reply: sent,
      handle: ({ user, body, signal }) => testNotifications.send(user, body, signal),
    }),

    route('GET /forwarding-rules', {
      role: 'admin',
      summary: 'List the forwarding rules, each with its status',
      reply: json(200, ruleListSchema, 'By name.'),
      handle: async () => ({ rules: await rules.list() }),
    }),

    route('POST /forwarding-rules', {
      role: 'admin',
      summary: 'Create a forwarding rule',
      body: ruleInputSchema,
      reply: json(201, ruleSchema, RULE),
      handle: ({ user, body }) => rules.create(user, body),
    }),

    route('PUT /forwarding-rules/{id}', {
      role: 'admin',
      summary: 'Change a forwarding rule, and retry what waits for it',
      body: ruleInputSchema,
      reply: json(200, ruleSchema, RULE),
      handle: ({ user, id, body }) => rules.update(user, id, body),
    }),

    route('DELETE /forwarding-rules/{id}', {
      role: 'admin',
      summary: 'Delete a forwarding rule, and what waits for it',
      reply: noContent('Deleted.'),
      handle: ({ user, id }) => rules.delete(user, id),
    }),

    route('POST /forwarding-rules/{id}/test', {
      role: 'admin',
      summary: "Send a warmStart to a rule's destination",
      reply: sent,
      handle: ({ user, id, signal }) => rules.test(user, id, signal),
    }),
  ];
}
