import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { FleetAnswer, FleetAnswers, FleetDetail } from '@/lib/api/fleet';
import { formatOid } from '@/lib/oid';
import { Lifetime } from '@/server/services/lifetime';
import type { Case, Context } from '../case';
import { type Caller, peakMegabytes, startServer } from '../console/server';
import { atMost, duration, figure, median, type Row, whole } from '../report';
import { forkScript } from '../script';
import { timeCommand } from '../timed';
import { AGENTS, DELAY_MS, isDead, nameOf, SYS_NAME } from './site';

const TAG = 'site';
const TIMEOUT_MS = 1000;
const RETRIES = 1;
const SILENCE_MS = TIMEOUT_MS * (RETRIES + 1);
const ROUNDS = 3;
const LIVING = Array.from({ length: AGENTS }, (_, at) => at)
  .filter((at) => !isDead(at))
  .map(nameOf);

async function startSite(lifetime: Lifetime): Promise<string[]> {
  const script = forkScript(new URL('process.ts', import.meta.url));
  lifetime.onClose(script.close);
  return (await script.nextMessage<number[]>()).map((port) => `127.0.0.1:${port}`);
}

/** From the request until the caller holds the last answer, and the last of the living. */
async function timeJob(caller: Caller): Promise<{ ms: number; livingMs: number }> {
  const start = performance.now();
  const job = await caller.call<FleetDetail>('/fleet-jobs', { tag: TAG, oids: ['sysName.0'] });
  const answers = new Map<string, FleetAnswer>();
  let page: FleetAnswers | undefined;
  let livingMs = 0;
  while (!page?.done) {
    page = await caller.call<FleetAnswers>(
      `/fleet-jobs/${job.id}/answers?after=${page?.next ?? 0}`,
    );
    for (const answer of page.answers) answers.set(answer.agentId, answer);
    if (page.answers.some(({ problem }) => !problem)) livingMs = performance.now() - start;
  }
  const ms = performance.now() - start;
  for (let at = 0; at < AGENTS; at++) {
    const answer = answers.get(job.agents[at]?.id ?? '');
    const got = answer?.problem?.code ?? answer?.rows[0]?.cells[0]?.value;
    const expected = isDead(at) ? 'timeout' : nameOf(at);
    if (got !== expected) throw new Error(`${nameOf(at)} gave ${got}.`);
  }
  return { ms, livingMs };
}

async function timeStock(addresses: string[], scratch: string): Promise<number> {
  const file = join(scratch, 'fleet-addresses');
  writeFileSync(file, addresses.join('\n'));
  const get = `snmpget -v2c -c public -m '' -Oqv -t ${TIMEOUT_MS / 1000} -r ${RETRIES}`;
  // xargs exits with 123 when some of its commands fail, as those of the dead do.
  const script = `xargs -P32 -I{} ${get} {} ${formatOid(SYS_NAME)} < "$0"; [ $? = 123 ]`;
  const { ms, output } = await timeCommand(['sh', '-c', script, file], scratch);
  const heard = output.match(/switch-\d+/g) ?? [];
  if (heard.sort().join() !== LIVING.join()) {
    throw new Error('snmpget did not hear from every living agent.');
  }
  return ms;
}

export const FLEET_CASE: Case = {
  name: 'fleet/get',
  run: (context) => Lifetime.during((lifetime) => measure(lifetime, context)),
};

async function measure(lifetime: Lifetime, context: Context): Promise<Row[]> {
  const { pid, users } = await startServer(lifetime, context);
  const addresses = await startSite(lifetime);
  const settings = { tags: [TAG], timeoutMs: TIMEOUT_MS, retries: RETRIES };
  for (const [at, address] of addresses.entries()) {
    const profile = { name: nameOf(at), address, secrets: { readCommunity: 'public' } };
    await users[0].call('/agents', { ...profile, ...settings });
  }
  const times = [];
  for (let round = 0; round < ROUNDS; round++) times.push(await timeJob(users[0]));
  const slowest = Math.max(...times.map(({ ms }) => ms));
  const living = median(times.map(({ livingMs }) => livingMs));
  const stock = await timeStock(addresses, context.scratch);
  const notes = `slowest of ${ROUNDS}; the living in ${duration(living)}; peak ${whole(peakMegabytes(pid))} MB`;
  return [
    {
      title: `A get on ${whole(AGENTS)} agents behind ${DELAY_MS} ms, a tenth dead for ${duration(SILENCE_MS)}`,
      measured: `Mibdeck ${duration(slowest)} (${notes}), \`snmpget\` under \`xargs -P32\` ${duration(stock)}`,
      checks: [
        atMost((slowest - SILENCE_MS) / 1000, 2, ' s past the timeout'),
        figure(stock / slowest, '× as fast as stock'),
      ],
    },
  ];
}
