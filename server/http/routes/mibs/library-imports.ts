import { fetchInputSchema, importOptionsSchema, libraryJobSchema } from '@/lib/api/library';
import { mibSourcesSchema } from '@/lib/api/library-sources';
import type { Services } from '@/server/services/services';
import { filesOf } from '../../routing/multipart';
import { json } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

export const MIB_UPLOAD_PATH = '/library/imports';

const started = json(202, libraryJobSchema, 'The job, which goes on.');
const sources = json(200, mibSourcesSchema, 'In the order they are tried.');

export function libraryImportRoutes({ imports }: Services): Route[] {
  return [
    route(`POST ${MIB_UPLOAD_PATH}`, {
      role: 'admin',
      summary: 'Import MIB files and archives',
      query: importOptionsSchema,
      streamedBody: {
        required: true,
        content: {
          'multipart/form-data': {
            schema: {
              type: 'object',
              properties: { files: { type: 'array', items: { type: 'string', format: 'binary' } } },
            },
          },
        },
      },
      reply: started,
      handle: ({ user, query, context }) => imports.upload(user, filesOf(context.req.raw), query),
    }),

    route('POST /library/fetches', {
      role: 'admin',
      summary: 'Fetch modules from the sources',
      body: fetchInputSchema,
      reply: started,
      handle: ({ user, body }) => imports.fetch(user, body),
    }),

    route('POST /library/rescans', {
      role: 'admin',
      summary: 'Read the mounted folders again',
      reply: started,
      handle: ({ user }) => imports.rescan(user),
    }),

    route('GET /library/jobs/{id}', {
      role: 'admin',
      summary: "Read a job's progress, and its report once it is done",
      reply: json(200, libraryJobSchema, 'The job.'),
      handle: ({ id }) => imports.job(id),
    }),

    route('GET /library/sources', {
      role: 'admin',
      summary: 'List the sources that modules are fetched from',
      reply: sources,
      handle: async () => ({ sources: await imports.sources() }),
    }),

    route('PUT /library/sources', {
      role: 'admin',
      summary: 'Set the sources that modules are fetched from',
      body: mibSourcesSchema,
      reply: sources,
      handle: async ({ user, body }) => ({ sources: await imports.setSources(user, body.sources) }),
    }),
  ];
}
