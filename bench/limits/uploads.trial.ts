import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { expect, onTestFinished, vi } from 'vitest';
import { LIMITS } from '@/lib/limits';
import { startMirror, zipOf } from '@/test/library';
import { useCappedServer } from '@/test/capped-server';
import { inTurn, times } from './times';

const trial = useCappedServer();

const MIB = 2 ** 20;
const UPLOAD = '/api/snapshots/upload?name=a';
const ONE_LINE = new Blob(['1.3.6.1.2.1.1.5.0|4|a\n']);

/** Gzip files that are joined are one file, so a huge one is cheap to make. */
async function repeated(text: string, count: number): Promise<Blob> {
  const part = new Blob([await promisify(gzip)(text)]);
  return new Blob(times(count, () => part));
}

function formOf(field: string, file: Blob): FormData {
  const form = new FormData();
  form.append(field, file, 'file');
  return form;
}

trial('agentFileBytes, agentFileRows: more is refused', async ({ admin, refuses }) => {
  const send = (text: string) => admin.post('/api/agent-imports', formOf('file', new Blob([text])));
  await refuses('32 MiB', () => send('a'.repeat(LIMITS.agentFileBytes + MIB)));
  for (const rows of [LIMITS.agentFileRows + 1, LIMITS.agentFileBytes / 2 - 2]) {
    await refuses(LIMITS.agentFileRows, () => send(`ip\n${'a\n'.repeat(rows)}`));
  }
  const rows = Math.floor(LIMITS.agentFileBytes / 3) - 2;
  await refuses(LIMITS.agentFileRows, () => send(`ip\r\n${'a\r\n'.repeat(rows)}`));
  await refuses(LIMITS.agentFileRows, () => send(`[${'{},'.repeat(rows)}{}]`));
});

trial('importBytes, importFiles: an archive with more fails whole', async ({ admin }) => {
  const bomb = await repeated(' '.repeat(MIB), LIMITS.importBytes / MIB + 1);
  const files = Object.fromEntries(times(LIMITS.importFiles + 1, (at) => [`f${at}`, '']));
  for (const [file, code] of [
    [bomb, 'import-too-large'],
    [new Blob([zipOf(files)]), 'too-many-files'],
  ] as const) {
    const { id } = (await admin.post('/api/library/imports', formOf('files', file))).body;
    const jobOf = async () => (await admin.get(`/api/library/jobs/${id}`)).body;
    await expect.poll(async () => (await jobOf()).state).not.toBe('running');
    expect((await jobOf()).error?.code).toBe(code);
  }
});

trial('fetchedModules: a chain of imports is cut', async ({ admin, add }) => {
  const chain = times(LIMITS.fetchedModules + 1, (at) => [
    `M${at}`,
    `M${at} DEFINITIONS ::= BEGIN IMPORTS n${at + 1} FROM M${at + 1};
     n${at} OBJECT IDENTIFIER ::= { iso 3 9 ${at} } END`,
  ]);
  const mirror = await startMirror(Object.fromEntries(chain));
  await admin.put('/api/library/sources', { sources: [mirror.template] });
  const id = await add('/api/library/fetches', { modules: ['M0'] });
  const reportOf = async () => (await admin.get(`/api/library/jobs/${id}`)).body.report;
  expect((await vi.waitUntil(reportOf, { timeout: 300_000, interval: 200 })).notFound).toEqual([
    { name: `M${LIMITS.fetchedModules}`, reason: expect.stringContaining('at most') },
  ]);
});

trial('fetchMs, libraryJobs: a silent source is given up', async ({ admin, add, refuses }) => {
  const silent = createServer(() => {});
  await once(silent.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void silent.close().closeAllConnections());
  const source = `http://127.0.0.1:${(silent.address() as AddressInfo).port}/@mib@`;
  await admin.put('/api/library/sources', { sources: [source] });
  const id = await add('/api/library/fetches', { modules: ['ABSENT-MIB'] });
  await inTurn(LIMITS.libraryJobs - 1, () => add('/api/library/rescans', {}));
  await refuses('library-busy', () => admin.post('/api/library/rescans', {}));
  const jobOf = async () => (await admin.get(`/api/library/jobs/${id}`)).text;
  await expect.poll(jobOf).toContain('within 20 seconds');
});

trial('recordingBytes, recordedValueBytes: more is refused', async ({ admin, refuses }) => {
  const comments = `#${'c'.repeat(1022)}\n`.repeat(1024);
  const bomb = await repeated(comments, LIMITS.recordingBytes / MIB + 1);
  expect((await admin.post(UPLOAD, bomb)).body.error.code).toBe('recording-too-large');
  const line = await repeated('v'.repeat(LIMITS.recordedValueBytes), 100);
  await refuses('1 MiB', () => admin.post(UPLOAD, line));
});

trial('runVarbinds: a saved walk with more is refused', async ({ admin }) => {
  const lines = times(10_000, (at) => `1.3.${at}|2|1\n`).join('');
  const file = await repeated(lines, LIMITS.runVarbinds / 10_000 + 1);
  expect((await admin.post(UPLOAD, file)).body.error.code).toBe('snapshot-too-large');
});

trial('snapshotRemarks: all are counted, and that many listed', async ({ admin }) => {
  const count = 10 * LIMITS.snapshotRemarks;
  const { body } = await admin.post(UPLOAD, new Blob([ONE_LINE, 'x\n'.repeat(count)]));
  expect(body.remarks.unreadable).toBe(count);
  const listed = await admin.get(`/api/snapshots/${body.id}/remarks`);
  expect(listed.body.remarks).toHaveLength(LIMITS.snapshotRemarks);
});

trial('comparisonBytes: more differences are refused', async ({ admin, add }) => {
  // Noise does not pack, nor does its repeat from so far back.
  const noiseBytes = 48 * 1024;
  const count = Math.ceil(LIMITS.comparisonBytes / (2 * noiseBytes)) + 10;
  const upload = (): Promise<string> => {
    const value = new Blob([`${randomBytes(noiseBytes).toString('base64')}\n`]);
    return add(UPLOAD, new Blob(times(count, (at) => [`1.3.9.${at}|4|`, value]).flat()));
  };
  const path = `/api/comparisons?beforeId=${await upload()}&afterId=${await upload()}&limit=1`;
  await expect
    .poll(async () => (await admin.get(path)).body.error?.code)
    .toBe('comparison-too-large');
});

trial('snapshotsSavedAtOnce: one more is turned away', async ({ admin, url, refuses }) => {
  const ending = new AbortController();
  const held = times(LIMITS.snapshotsSavedAtOnce, () => {
    const body = new ReadableStream({ start: (stream) => stream.enqueue(Buffer.from('#\n')) });
    const options = { method: 'POST', headers: { Cookie: admin.cookie }, body, duplex: 'half' };
    return fetch(url + UPLOAD, { ...options, signal: ending.signal }).catch(() => undefined);
  });
  const empty = () => admin.post(UPLOAD, new Blob(['#']));
  await inTurn(3, () => admin.get('/api/snapshots'));
  await expect.poll(async () => (await empty()).body.error.code).toBe('snapshots-busy');
  await refuses(LIMITS.snapshotsSavedAtOnce, empty);
  ending.abort();
  await Promise.all(held);
  await expect.poll(async () => (await empty()).body.error.code).toBe('empty-recording');
});

trial('snapshots, snapshotsServed: that many are taken', async ({ admin, add, refuses }) => {
  const list = async (): Promise<{ id: string }[]> =>
    (await admin.get('/api/snapshots')).body.snapshots;
  await inTurn(LIMITS.snapshots - (await list()).length, () => add(UPLOAD, ONE_LINE));
  await refuses(LIMITS.snapshots, () => admin.post(UPLOAD, ONE_LINE));
  const all = await list();
  const serve = (at: number) =>
    admin.put(`/api/snapshots/${all[at]!.id}/serving`, { address: '127.0.0.1:0', community: 'a' });
  await inTurn(LIMITS.snapshotsServed, async (at) => expect((await serve(at)).status).toBe(200));
  await refuses('too-many-served', () => serve(LIMITS.snapshotsServed));
});
