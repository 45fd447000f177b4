import { z } from 'zod';
import { READINESS } from '@/server/services/monitoring/readiness';
import type { Services } from '@/server/services/services';
import { custom, json, jsonResponse } from '../../routing/replies';
import { publicRoute, route, type Route } from '../../routing/route';

const readinessSchema = z.object({ status: z.enum(READINESS) }).meta({ id: 'Readiness' });

/** For supervisors and load balancers, which do not sign in. */
export function probeRoutes({ readiness }: Services): Route[] {
  return [
    publicRoute('GET /health', {
      summary: 'Check that the server is up',
      reply: json(200, z.object({ status: z.literal('ok') }), 'It is.'),
      handle: () => ({ status: 'ok' as const }),
    }),

    publicRoute('GET /ready', {
      summary: 'Check that the server can take requests',
      reply: custom({
        200: jsonResponse(readinessSchema, 'It can.'),
        503: jsonResponse(readinessSchema, 'Its database does not answer, or it is stopping.'),
      }),
      async handle({ context }) {
        const status = await readiness.check();
        return context.json({ status }, status === 'ready' ? 200 : 503);
      },
    }),
  ];
}

export function metricRoutes({ metrics }: Services): Route[] {
  return [
    route('GET /metrics', {
      role: 'viewer',
      summary: "Read this server's metrics",
      reply: custom({ 200: { description: "Prometheus's text format." } }),
      handle: async ({ context }) =>
        context.body(await metrics.scrape(), 200, {
          'Content-Type': 'text/plain; version=0.0.4; charset=utf-8',
        }),
    }),
  ];
}
