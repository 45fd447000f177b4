import {
  downloadQuerySchema,
  remarkListSchema,
  servingInputSchema,
  SNAPSHOT_UPLOAD_PATH,
  snapshotEditSchema,
  snapshotInputSchema,
  snapshotListSchema,
  snapshotSchema,
  uploadQuerySchema,
} from '@/lib/api/snapshots';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { Services } from '@/server/services/services';
import { cutOffOn, endWithAccess } from '../../routing/cut-off';
import { download } from '../../routing/download';
import { json, noContent } from '../../routing/replies';
import { route, type Route } from '../../routing/route';
import { withStreamedBody } from '../../routing/streamed-body';

const one = json(200, snapshotSchema, 'The snapshot.');
const made = json(201, snapshotSchema, 'The new snapshot.');
const done = noContent('Done.');

const UPLOAD_RULES = {
  limit: LIMITS.recordingBytes,
  tooLarge: () => new MibdeckError('recording-too-large', { limit: LIMITS.recordingBytes }),
  cutShort: () => new MibdeckError('snapshot-interrupted'),
};

export function snapshotRoutes({ access, agents, snapshots }: Services): Route[] {
  return [
    route('GET /snapshots', {
      role: 'viewer',
      summary: 'List the snapshots that you can see',
      reply: json(200, snapshotListSchema, 'The newest first.'),
      handle: async ({ user }) => ({ snapshots: await snapshots.list(user) }),
    }),

    route('POST /snapshots', {
      role: 'operator',
      summary: "Keep a run's rows as a snapshot",
      body: snapshotInputSchema,
      reply: made,
      handle: ({ user, body }) => snapshots.saveRun(user, body),
    }),

    route(`POST ${SNAPSHOT_UPLOAD_PATH}`, {
      role: 'operator',
      summary: "Upload a .snmprec, or snmpwalk's text, as a snapshot",
      query: uploadQuerySchema,
      streamedBody: {
        required: true,
        content: { 'application/octet-stream': { schema: { type: 'string', format: 'binary' } } },
      },
      reply: made,
      handle({ user, query, context }) {
        endWithAccess(access, context);
        return withStreamedBody(context.req.raw, UPLOAD_RULES, (bytes) =>
          snapshots.upload(user, query, bytes),
        );
      },
    }),

    route('GET /snapshots/{id}', {
      role: 'viewer',
      summary: 'Read about a snapshot',
      reply: one,
      handle: ({ user, id }) => snapshots.get(user, id),
    }),

    route('PATCH /snapshots/{id}', {
      role: 'operator',
      summary: 'Rename or share a snapshot, or choose its character set',
      body: snapshotEditSchema,
      reply: one,
      handle: ({ user, id, body }) => snapshots.edit(user, id, body),
    }),

    route('DELETE /snapshots/{id}', {
      role: 'operator',
      summary: 'Delete a snapshot',
      reply: done,
      handle: ({ user, id }) => snapshots.delete(user, id),
    }),

    route('GET /snapshots/{id}/remarks', {
      role: 'viewer',
      summary: 'List the lines of an uploaded file that did not plainly give a varbind',
      reply: json(200, remarkListSchema, "In the file's order."),
      handle: ({ user, id }) => snapshots.remarks(user, id),
    }),

    route('GET /snapshots/{id}/export', {
      role: 'viewer',
      summary: 'Download a snapshot',
      query: downloadQuerySchema,
      reply: download('Its varbinds, in order.'),
      handle({ user, id, query, context }) {
        cutOffOn(context, (onLost) => agents.watch(user, id, onLost));
        return snapshots.download(user, id, query);
      },
    }),

    route('PUT /snapshots/{id}/serving', {
      role: 'admin',
      summary: 'Serve a snapshot as a simulated device',
      body: servingInputSchema,
      reply: one,
      handle: ({ user, id, body }) => snapshots.serve(user, id, body),
    }),

    route('DELETE /snapshots/{id}/serving', {
      role: 'admin',
      summary: 'Stop serving a snapshot',
      reply: done,
      handle: ({ user, id }) => snapshots.stopServing(user, id),
    }),
  ];
}
