import { type FleetAnswer, fleetAnswersSchema, fleetDetailSchema } from '@/lib/api/fleet';
import type { Client } from './client';

export async function startJob(client: Client, tag: string, ...oids: string[]) {
  return fleetDetailSchema.parse(await client.create('/api/fleet-jobs', { tag, oids }));
}

/** Reads a job's answers to its end, or until there are `enough`. None may come twice. */
export async function follow(client: Client, id: string, enough = Infinity) {
  const path = `/api/fleet-jobs/${id}`;
  const { agents } = fleetDetailSchema.parse((await client.get(path)).body);
  const byName: Partial<Record<string, FleetAnswer>> = {};
  for (let after = 0; ;) {
    const page = fleetAnswersSchema.parse(
      (await client.get(`${path}/answers?after=${after}`)).body,
    );
    for (const answer of page.answers) {
      const { name } = agents.find((agent) => agent.id === answer.agentId)!;
      if (byName[name]) throw new Error(`${name} answered twice.`);
      byName[name] = answer;
    }
    if (page.done || Object.keys(byName).length >= enough) return { byName, job: page.job };
    after = page.next;
  }
}

/** Makes a scripted agent ignore its first request only. The result tells whether that has come. */
export function ignoreFirst({ fault }: { fault: { after: number } }): () => boolean {
  let requests = 0;
  Object.defineProperty(fault, 'after', { get: () => (requests++ === 0 ? 0 : Infinity) });
  return () => requests > 0;
}
