import { z } from 'zod';
import {
  decodedHexSchema,
  packetContentsSchema,
  packetListSchema,
  pastedHexSchema,
} from '@/lib/api/packets';
import type { Services } from '@/server/services/services';
import { json, jsonInPieces } from '../../routing/replies';
import { route, type Route } from '../../routing/route';

export function packetRoutes({ runs, packets, runAccess }: Services): Route[] {
  return [
    route('GET /runs/{id}/packets', {
      role: 'viewer',
      summary: "List a run's packets",
      description: 'The list is empty unless the run was started with `capture`.',
      reply: json(200, packetListSchema, 'The packets so far.'),
      async handle({ user, id }) {
        await runAccess.toRead(user, id);
        return packets.list(await runs.get(id));
      },
    }),

    route('GET /runs/{id}/packets/{number}', {
      role: 'viewer',
      summary: 'Open a packet',
      params: z.object({ id: z.string(), number: z.coerce.number().int() }),
      reply: json(200, packetContentsSchema, 'Its bytes and fields.'),
      async handle({ user, id, params }) {
        await runAccess.toRead(user, id);
        return packets.open(await runs.get(id), params.number);
      },
    }),

    route('POST /packets/decode', {
      role: 'viewer',
      summary: 'Decode pasted hex',
      description: 'Nothing is stored. A message that is not valid SNMP comes back with a `fault`.',
      body: pastedHexSchema,
      reply: jsonInPieces(decodedHexSchema, 'The messages in the text.'),
      handle: ({ body }) => packets.decode(body.text),
    }),
  ];
}
