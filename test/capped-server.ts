import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { peakMegabytes } from '@/bench/console/server';
import { ADMIN, startProduct } from '@/e2e/product';
import { Client } from './client';

const SERVER_HEAP_MB = 256;
const RESIDENT_MB = 600;

/** Times are the processor's, so that a busy machine does not fail them. */
const REFUSAL_MS = 1000;
const STALL_MS = 500;

type Reply = Awaited<ReturnType<Client['request']>>;

export interface Capped {
  admin: Client;
  url: string;
  /** The request must be refused at once, in these words. */
  refuses(words: string | number, request: () => Promise<Reply>): Promise<void>;
  /** Posts something that must be taken, and gives its id. */
  add(path: string, body: unknown): Promise<string>;
}

/**
 * One built server for a file, with its real limits and a small heap. Gives that file's `test`,
 * which also fails if the server grows too large or keeps another caller waiting.
 */
export function useCappedServer(): (title: string, work: (on: Capped) => Promise<void>) => void {
  let product: Awaited<ReturnType<typeof startProduct>>;
  const admin = new Client(() => product.url);
  beforeAll(async () => {
    const env = { NODE_OPTIONS: `--max-old-space-size=${SERVER_HEAP_MB}` };
    product = await startProduct({ withAdmin: true, env });
    await admin.post('/api/session', ADMIN);
  });
  afterAll(() => product.close());

  const busyMs = (): number =>
    parseInt(readFileSync(`/proc/${product.pid}/schedstat`, 'utf8')) / 1e6;

  const refuses: Capped['refuses'] = async (words, request) => {
    const before = busyMs();
    const { status, text } = await request();
    expect(busyMs() - before).toBeLessThan(REFUSAL_MS);
    expect(Math.floor(status / 100), text.slice(0, 500)).toBe(4);
    expect(text.replace(/(?<=\d),(?=\d)/g, '')).toContain(String(words));
  };

  const add: Capped['add'] = async (path, body) => {
    const reply = await admin.post(path, body);
    expect(reply.status, reply.text.slice(0, 500)).toBeLessThan(300);
    return reply.body.id;
  };

  async function longestStall(isGoing: () => boolean): Promise<number> {
    let longest = 0;
    while (isGoing()) {
      const before = busyMs();
      await (await fetch(`${product.url}/api/health`)).text();
      longest = Math.max(longest, busyMs() - before);
      await setTimeout(20);
    }
    return Math.round(longest);
  }

  return (title, work) =>
    test(title, async ({ task }) => {
      let isGoing = true;
      const [stall] = await Promise.all([
        longestStall(() => isGoing),
        work({ admin, url: product.url, refuses, add }).finally(() => (isGoing = false)),
      ]);
      admin.transcript.length = 0;
      const peak = Math.round(peakMegabytes(product.pid));
      Object.assign(task.meta, { figures: `others waited ${stall} ms at most; ${peak} MB so far` });
      expect(stall).toBeLessThan(STALL_MS);
      expect(peak).toBeLessThan(RESIDENT_MB);
    });
}
