import {
  auditChoicesSchema,
  auditExportSchema,
  auditPageSchema,
  auditQuerySchema,
} from '@/lib/api/audit';
import { exportAudit } from '@/server/services/audit/export';
import type { Services } from '@/server/services/services';
import { datedFile, download } from '../../routing/download';
import { json } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

export function auditRoutes({ audit }: Services): Route[] {
  return [
    route('GET /audit', {
      role: 'admin',
      summary: 'Read a page of the audit log',
      query: auditQuerySchema,
      reply: json(200, auditPageSchema, 'The newest first.'),
      handle: ({ query }) => audit.page(query),
    }),

    route('GET /audit/choices', {
      role: 'admin',
      summary: 'List the people and actions that occur in the audit log',
      reply: json(200, auditChoicesSchema, 'Each in order.'),
      handle: () => audit.choices(),
    }),

    route('GET /audit/export', {
      role: 'admin',
      summary: 'Download the audit log as a file',
      query: auditExportSchema,
      reply: download('Every entry that matches.'),
      handle: ({ query }) => datedFile('mibdeck-audit', query.format, exportAudit(audit, query)),
    }),
  ];
}
