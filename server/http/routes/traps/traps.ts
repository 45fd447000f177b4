import {
  acknowledgedSchema,
  acknowledgeSchema,
  receiverSchema,
  trapDetailSchema,
  trapExportSchema,
  trapPageSchema,
  trapQuerySchema,
  trapSummarySchema,
} from '@/lib/api/traps';
import type { Services } from '@/server/services/services';
import { exportTraps } from '@/server/services/traps/export';
import { datedFile, download } from '../../routing/download';
import { json } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

export function trapRoutes({ traps }: Services): Route[] {
  return [
    route('GET /traps', {
      role: 'viewer',
      summary: 'Read a page of the notifications that you can see',
      query: trapQuerySchema,
      reply: json(200, trapPageSchema, 'The newest first.'),
      handle: ({ user, query }) => traps.page(user, query),
    }),

    route('GET /traps/summary', {
      role: 'viewer',
      summary: 'Count the unacknowledged notifications',
      reply: json(200, trapSummarySchema, 'Of those that you can see.'),
      handle: ({ user }) => traps.summary(user),
    }),

    route('GET /traps/receiver', {
      role: 'viewer',
      summary: 'Read where the receiver listens, and what it has rejected or dropped',
      reply: json(200, receiverSchema, 'Of the server that answers.'),
      handle: ({ user }) => traps.receiverStatus(user),
    }),

    route('GET /traps/export', {
      role: 'viewer',
      summary: 'Download notifications as a file',
      query: trapExportSchema,
      reply: download('Every one that matches.'),
      handle: async ({ user, query }) =>
        datedFile('mibdeck-traps', query.format, await exportTraps(traps, user, query)),
    }),

    route('POST /traps/acknowledge', {
      role: 'operator',
      summary: 'Acknowledge notifications, or take that back',
      body: acknowledgeSchema,
      reply: json(200, acknowledgedSchema, 'How many were changed.'),
      handle: ({ user, body }) => traps.acknowledge(user, body),
    }),

    route('GET /traps/{id}', {
      role: 'viewer',
      summary: 'Read a notification',
      reply: json(200, trapDetailSchema, 'With all its varbinds.'),
      handle: ({ user, id }) => traps.get(user, id),
    }),
  ];
}
