import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, openAsBlob } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { ADMIN, startProduct } from '@/e2e/product';
import type { LibraryJob, LibraryOverview } from '@/lib/api/library';
import type { SearchResult } from '@/lib/api/search';
import { Lifetime } from '@/server/services/lifetime';
import type { Case, Context } from '../case';
import { Caller, peakMegabytes } from '../console/server';
import { duration, median, percentile, type Row, under } from '../report';

const ARCHIVE = 'ietf-and-cisco.tar.gz';
const ONE_MORE = `ONE-MORE-MIB DEFINITIONS ::= BEGIN
IMPORTS enterprises FROM SNMPv2-SMI;
oneMore OBJECT IDENTIFIER ::= { enterprises 32473 1 }
END
`;
const POLL_MS = 50;
const ROUNDS = 5;
const SEARCHES = [
  'ifInOctets',
  'cpu',
  'e',
  'temperature sensor',
  'bgp peer state',
  '1.3.6.1.4.1.9.9.109',
  'notPresent',
  'the number of packets',
];

export const MIB_SERVER_CASE: Case = { name: 'mibs/server', run: largeLibrary };

async function largeLibrary({ corpus, scratch }: Context): Promise<Row[]> {
  if (!corpus) {
    return [{ title: ARCHIVE, measured: 'needs MIBDECK_CORPUS', checks: [{ result: 'skipped' }] }];
  }
  const build = fileURLToPath(new URL('../../scripts/build.js', import.meta.url));
  execFileSync(process.execPath, [build], { stdio: ['ignore', 2, 2] });
  const first = mkdtempSync(join(scratch, 'library-'));
  const second = mkdtempSync(join(scratch, 'library-'));

  const imported = await Lifetime.during(async (lifetime) => {
    const { user, pid } = await start(lifetime, first);
    const archive = new File([await openAsBlob(join(corpus, 'mibs', ARCHIVE))], ARCHIVE);
    const { ms, slowestMs } = await importFile(user, archive);
    const count = await countModules(user);
    await search(user);
    // Closing the product removes its data.
    cpSync(first, second, { recursive: true });
    const row: Row = {
      title: `Importing ${ARCHIVE}, then searching`,
      measured: `${count} modules in ${duration(ms)}; slowest call meanwhile ${duration(slowestMs)}`,
      checks: [under(peakMegabytes(pid), 350, ' MB at the peak')],
    };
    return { row, count };
  });

  return Lifetime.during(async (lifetime) => {
    const { user, pid, startMs } = await start(lifetime, second);
    if ((await countModules(user)) !== imported.count) throw new Error('The restart lost modules.');
    const { indexMs, times } = await search(user);
    const restarted: Row = {
      title: 'Restarting with that library, then searching',
      measured: `index whole after ${duration(indexMs)}; ${times.length} searches, median ${duration(median(times))}`,
      checks: [
        under(startMs / 1000, 2, ' s to the first page'),
        under(percentile(times, 95), 30, ' ms a search at the 95th percentile'),
        under(peakMegabytes(pid), 350, ' MB at the peak'),
      ],
    };

    const { ms } = await importFile(user, new File([ONE_MORE], 'one-more.mib'));
    await search(user);
    const changed: Row = {
      title: 'Adding one module to it, then searching',
      measured: `In the tree after ${duration(ms)}`,
      checks: [under(peakMegabytes(pid), 350, ' MB at the peak')],
    };
    return [imported.row, restarted, changed];
  });
}

async function start(
  lifetime: Lifetime,
  dataDir: string,
): Promise<{ user: Caller; pid: number; startMs: number }> {
  const begun = performance.now();
  const { url, pid, close } = await startProduct({
    withAdmin: true,
    dataDir,
    env: { MIBDIRS: '' },
  });
  lifetime.onClose(close);
  await (await fetch(`${url}/browse`)).text();
  const startMs = performance.now() - begun;
  return { user: await Caller.signIn(url, ADMIN.username), pid, startMs };
}

async function importFile(user: Caller, file: File): Promise<{ ms: number; slowestMs: number }> {
  const body = new FormData();
  body.append('files', file);
  const begun = performance.now();
  const request = { method: 'POST', headers: { Cookie: user.cookie }, body };
  let job = (await (await fetch(`${user.url}/api/library/imports`, request)).json()) as LibraryJob;
  let slowestMs = 0;
  while (job.state === 'running') {
    await setTimeout(POLL_MS);
    const sent = performance.now();
    job = await user.call<LibraryJob>(`/library/jobs/${job.id}`);
    slowestMs = Math.max(slowestMs, performance.now() - sent);
  }
  if (job.state !== 'done') throw new Error(`The import failed: ${job.error?.message}`);
  return { ms: performance.now() - begun, slowestMs };
}

async function countModules(user: Caller): Promise<number> {
  return (await user.call<LibraryOverview>('/library')).modules.length;
}

/** Times only whole answers. Those just after a change are partial, until the index is built. */
async function search(user: Caller): Promise<{ indexMs: number; times: number[] }> {
  const ask = (text: string): Promise<SearchResult> =>
    user.call(`/mib/search?text=${encodeURIComponent(text)}&limit=20`);
  const begun = performance.now();
  while ((await ask('the number of packets')).isPartial) await setTimeout(POLL_MS);
  const indexMs = performance.now() - begun;

  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    for (const text of SEARCHES) {
      const sent = performance.now();
      const { hits, isPartial } = await ask(text);
      times.push(performance.now() - sent);
      if (hits.length === 0 || isPartial) throw new Error(`Searching for "${text}" fell short.`);
    }
  }
  return { indexMs, times };
}
