import {
  agentInputSchema,
  agentListSchema,
  agentQuerySchema,
  agentSchema,
  tagListSchema,
} from '@/lib/api/agents';
import { certificateListSchema, certificatesInputSchema } from '@/lib/api/certificates';
import { agentTestInputSchema, agentTestSchema } from '@/lib/api/connection-test';
import { quirkReportSchema } from '@/lib/api/quirks';
import { describeCertificates } from '@/server/services/agents/certificates';
import type { Services } from '@/server/services/services';
import { json, noContent } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

const AGENT = 'The agent, without its secrets.';

export function agentRoutes({ agents }: Services): Route[] {
  return [
    route('GET /agents', {
      role: 'viewer',
      summary: 'List the agents that you can see',
      query: agentQuerySchema,
      reply: json(200, agentListSchema, 'Demo, then the rest by name.'),
      handle: ({ user, query }) => agents.list(user, query),
    }),

    route('GET /agents/tags', {
      role: 'viewer',
      summary: 'List the tags of the agents that you can see',
      reply: json(200, tagListSchema, 'By name, with their counts.'),
      handle: ({ user }) => agents.tags(user),
    }),

    route('POST /agents', {
      role: 'operator',
      summary: 'Create an agent',
      body: agentInputSchema,
      reply: json(201, agentSchema, AGENT),
      handle: ({ user, body }) => agents.create(user, body),
    }),

    route('POST /agents/test', {
      role: 'viewer',
      summary: 'Test a connection step by step',
      description: 'A viewer can test an agent only as it is saved.',
      body: agentTestInputSchema,
      reply: json(200, agentTestSchema, 'The outcome, good or bad.'),
      handle: ({ user, body, signal }) => agents.test(user, body, signal),
    }),

    route('POST /agents/certificates', {
      role: 'operator',
      summary: 'Describe certificates, without storing them',
      body: certificatesInputSchema,
      reply: json(200, certificateListSchema, 'In the order given.'),
      handle: ({ body }) => ({ certificates: describeCertificates(body.pem) }),
    }),

    route('GET /agents/{id}', {
      role: 'viewer',
      summary: 'Read an agent',
      reply: json(200, agentSchema, AGENT),
      handle: ({ user, id }) => agents.get(user, id),
    }),

    route('PUT /agents/{id}', {
      role: 'operator',
      summary: "Replace an agent's settings",
      body: agentInputSchema,
      reply: json(200, agentSchema, AGENT),
      handle: ({ user, id, body }) => agents.update(user, id, body),
    }),

    route('DELETE /agents/{id}', {
      role: 'operator',
      summary: 'Delete an agent',
      reply: noContent('Deleted. Its runs are kept.'),
      handle: ({ user, id }) => agents.delete(user, id),
    }),

    route('POST /agents/{id}/duplicate', {
      role: 'operator',
      summary: 'Copy an agent, with its secrets if you manage it',
      reply: json(201, agentSchema, AGENT),
      handle: ({ user, id }) => agents.duplicate(user, id),
    }),

    route('GET /agents/{id}/quirks', {
      role: 'viewer',
      summary: 'List what a device does wrong',
      reply: json(200, quirkReportSchema, 'The commonest first.'),
      handle: ({ user, id }) => agents.quirkReport(user, id),
    }),

    route('DELETE /agents/{id}/quirks', {
      role: 'operator',
      summary: "Clear a device's quirk report",
      reply: noContent('Cleared.'),
      handle: ({ user, id }) => agents.clearQuirks(user, id),
    }),
  ];
}
