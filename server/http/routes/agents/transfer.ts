import type { RouteConfig } from '@hono/zod-openapi';
import {
  AGENT_EXPORT_PATH,
  AGENT_IMPORT_PATH,
  agentExportSchema,
  importReportSchema,
  importSettingsSchema,
  sealedExportSchema,
} from '@/lib/api/transfer';
import { fieldFault, MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { Services } from '@/server/services/services';
import type { Candidates } from '@/server/services/transfer/candidates';
import { readAgentFiles } from '@/server/services/transfer/read/file';
import { datedFile, download } from '../../routing/download';
import { readForm } from '../../routing/form';
import { json } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

/** Room for the form around a file of the largest size. */
const FORM_BYTES = 8192;

const FILE = { type: 'string', format: 'binary' } as const;

const IMPORT_FORM: RouteConfig['requestBody'] = {
  required: true,
  content: {
    'multipart/form-data': {
      schema: {
        type: 'object',
        properties: {
          file: {
            anyOf: [FILE, { type: 'array', items: FILE }],
            description: 'One CSV or JSON file, snmp.conf with host files, or snmpd.conf files.',
          },
          passphrase: {
            type: 'string',
            maxLength: 1024,
            description: 'For an export with secrets.',
          },
        },
        required: ['file'],
      },
    },
  },
};

export function transferRoutes({ agentImports, agentExports }: Services): Route[] {
  return [
    route(`POST ${AGENT_IMPORT_PATH}`, {
      role: 'operator',
      summary: 'Import agents from CSV, JSON, snmp.conf or snmpd.conf, or preview that',
      query: importSettingsSchema,
      streamedBody: IMPORT_FORM,
      reply: json(200, importReportSchema, 'What became of each row.'),
      handle: async ({ user, query, context }) =>
        agentImports.run(user, await readImport(context.req.raw), query),
    }),

    route(`GET ${AGENT_EXPORT_PATH}`, {
      role: 'viewer',
      summary: 'Download the agents that you can see, without secrets',
      query: agentExportSchema,
      reply: download('All that match, but Demo.'),
      handle: async ({ user, query }) =>
        datedFile('mibdeck-agents', query.format, await agentExports.plain(user, query)),
    }),

    route(`POST ${AGENT_EXPORT_PATH}/sealed`, {
      role: 'admin',
      summary: 'Download all agents and credential sets with their secrets, under a pass phrase',
      body: sealedExportSchema,
      reply: download('A file that an import opens.'),
      async handle({ user, body }) {
        const file = await agentExports.sealed(user, body.passphrase);
        return datedFile('mibdeck-agents-sealed', 'json', file);
      },
    }),
  ];
}

async function readImport(request: Request): Promise<Candidates> {
  const limit = LIMITS.agentFileBytes;
  const form = await readForm(request, {
    limit: limit + FORM_BYTES,
    tooLarge: () => new MibdeckError('agent-file-too-large', { limit }),
  });
  const files = form.files.filter(({ field }) => field === 'file');
  if (files.length === 0) throw fieldFault('file', 'Send the file in a form field named file.');
  return readAgentFiles(files, form.fields.get('passphrase'));
}
