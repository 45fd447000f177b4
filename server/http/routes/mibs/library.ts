import { z } from 'zod';
import {
  libraryOverviewSchema,
  moduleChangeSchema,
  moduleDetailSchema,
  moduleSourceSchema,
} from '@/lib/api/library';
import type { Services } from '@/server/services/services';
import { json, noContent } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

const nameParams = z.object({ name: z.string().max(256) });

export function libraryRoutes({ modules, audit }: Services): Route[] {
  return [
    route('GET /library', {
      role: 'viewer',
      summary: 'List the MIB modules, and the imports that are missing',
      reply: json(200, libraryOverviewSchema, 'In order of name.'),
      handle: () => modules.overview(),
    }),

    route('GET /library/modules/{name}', {
      role: 'viewer',
      summary: "Read a module's imports, dependants and problems",
      params: nameParams,
      reply: json(200, moduleDetailSchema, 'The module.'),
      handle: ({ params }) => modules.detail(params.name),
    }),

    route('GET /library/modules/{name}/source', {
      role: 'viewer',
      summary: "Read a module's source",
      params: nameParams,
      reply: json(200, moduleSourceSchema, 'The text, and places in it.'),
      handle: ({ params }) => modules.source(params.name),
    }),

    route('PATCH /library/modules/{name}', {
      role: 'admin',
      summary: 'Enable or disable a module',
      params: nameParams,
      body: moduleChangeSchema,
      reply: json(200, moduleDetailSchema, 'The module as it now is.'),
      async handle({ user, params: { name }, body }) {
        const detail = await modules.setEnabled(name, body.enabled);
        const action = body.enabled ? 'mib.enabled' : 'mib.disabled';
        await audit.record({ user, action, subject: { name } });
        return detail;
      },
    }),

    route('DELETE /library/modules/{name}', {
      role: 'admin',
      summary: 'Delete an uploaded or fetched module',
      params: nameParams,
      reply: noContent('It is gone.'),
      async handle({ user, params: { name } }) {
        await modules.delete(name);
        await audit.record({ user, action: 'mib.deleted', subject: { name } });
      },
    }),
  ];
}
