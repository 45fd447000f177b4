import { randomUUID } from 'node:crypto';
import type { Job, OpenQueue, TakenJob } from './queue';

/** SQLite serves one process, so its queues need no table: their owners fill them at each start. */
export const openMemoryQueue: OpenQueue = async () => {
  const waiting = new Map<string, Job>();
  const taken = new Map<string, TakenJob>();
  const drop = (claim: string): Job | undefined => {
    const job = [...taken.values()].find((each) => each.claim === claim);
    if (job) taken.delete(job.key);
    return job;
  };
  return {
    async add(jobs) {
      for (const job of jobs) {
        if (!waiting.has(job.key) && !taken.has(job.key)) waiting.set(job.key, job);
      }
    },
    async remove(keys) {
      for (const key of keys) {
        waiting.delete(key);
        taken.delete(key);
      }
    },
    async take(most) {
      const jobs = [...waiting.values()].slice(0, most);
      return jobs.map(({ key, data }) => {
        const job = { key, data, claim: randomUUID() };
        waiting.delete(key);
        taken.set(key, job);
        return job;
      });
    },
    finish: async (claim) => void drop(claim),
    async release(claims) {
      for (const job of claims.map(drop)) if (job) waiting.set(job.key, job);
    },
    releaseAbandoned: async () => false,
    claims: async () => [...taken.values()].map(({ claim }) => claim),
    evenShare: async () => waiting.size + taken.size,
  };
};
