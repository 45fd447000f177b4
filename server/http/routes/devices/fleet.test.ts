import { expect, test } from 'vitest';
import { closing, closingAfterAll } from '@/test/closing';
import { follow, ignoreFirst, startJob } from '@/test/fleet';
import { consoleForFile } from '@/test/open-console';
import { startScriptedAgent } from '@/test/scripted-agent';
import { until } from '@/test/waiting';

const limits = { fleetBatch: 2, fleetAgents: 6, fleetJobsPerUser: 1, fleetBytes: 30_000 };
const { server, admin } = await consoleForFile({ limits });
const colleague = await server.addUser({ username: 'colleague', role: 'operator' });
const device = closingAfterAll(await startScriptedAgent(3));
const mute = closingAfterAll(await startScriptedAgent(1));
mute.fault.after = 0;

const add = (name: string, tag: string, settings: object = {}) =>
  admin.addAgent({ ...device.profile, timeoutMs: 30_000, name, tags: [tag], ...settings });

async function refusal(input: object) {
  return (await admin.post('/api/fleet-jobs', input)).body.error;
}

test('a get gives each agent a row, with what is missing or refused in place', async () => {
  const faulty = closing(await startScriptedAgent(3));
  Object.assign(faulty.fault, { after: 9, errorStatus: 5 });
  await add('a v2c', 'get');
  await add('b v1', 'get', { version: '1' });
  await add('c faulty', 'get', { address: faulty.profile.address, singleVarbind: true });
  await add('d dead', 'get', { address: mute.profile.address, timeoutMs: 100, retries: 0 });
  await add('e other', 'getting');

  const job = await startJob(admin, 'get', 'sysName', 'ifDescr.9', 'ifDescr.2', 'sysName.0');
  expect(job.columns.map(({ name }) => name)).toEqual(['sysName.0', 'ifDescr.9', 'ifDescr.2']);
  const { byName, job: ended } = await follow(admin, job.id);
  const cells = (name: string) =>
    byName[name]!.rows[0]!.cells.map((cell) => (cell?.raw ? cell.value : cell?.type));
  expect(cells('a v2c')).toEqual(['switch-1', expect.stringMatching(/^noSuch/), 'Port 2']);
  expect(cells('b v1')).toEqual(['switch-1', 'noSuchObject', 'Port 2']);
  expect(cells('c faulty')).toEqual(['switch-1', 'Refused', 'Port 2']);
  expect(byName['d dead']).toMatchObject({ rows: [], problem: { code: 'timeout' } });
  expect(ended).toMatchObject({ state: 'complete', counts: { agents: 4, answered: 3, failed: 1 } });
});

test('a table gives each agent its rows, and an index is not also a column', async () => {
  await add('one', 'table');
  const job = await startJob(admin, 'table', 'ifTable');
  expect(job).toMatchObject({ operation: 'table', index: ['ifIndex'] });
  expect(job.columns[0]!.name).toBe('ifDescr');
  const { columns, rows } = (await follow(admin, job.id)).byName.one!;
  const at = columns.indexOf(job.columns[0]!.oid);
  expect(rows.map(({ instance, cells }) => `${instance} ${cells[at]?.value}`)).toEqual([
    '1 Port 1',
    '2 Port 2',
    '3 Port 3',
  ]);
});

test('silent agents hold up nobody, and Stop keeps what has come', async () => {
  for (const name of ['m1', 'm2', 'm3']) await add(name, 'stop', { address: mute.profile.address });
  await add('z', 'stop');
  const { id } = await startJob(admin, 'stop', 'sysName');
  expect((await follow(admin, id, 1)).job.state).toBe('running');
  expect((await refusal({ tag: 'stop', oids: ['sysName'] })).code).toBe('too-many-fleet-jobs');
  expect((await colleague.post(`/api/fleet-jobs/${id}/stop`)).status).toBe(403);
  expect((await admin.post(`/api/fleet-jobs/${id}/stop`)).body.state).toBe('stopped');
  expect(Object.keys((await follow(admin, id)).byName)).toEqual(['z']);
});

test('a colleague is told nothing of the agents that they may not see', async () => {
  await add('shared', 'mixed');
  const hidden = await add('hidden', 'mixed', { sharing: 'private' });
  const { id } = await startJob(admin, 'mixed', 'sysName');
  expect(Object.keys((await follow(admin, id)).byName).sort()).toEqual(['hidden', 'shared']);
  expect((await follow(colleague, id)).job.counts).toEqual({ agents: 1, answered: 1, failed: 0 });
  await follow(colleague, (await startJob(colleague, 'mixed', 'sysName')).id);

  await admin.delete(`/api/agents/${hidden}`);
  expect((await follow(admin, id)).byName.hidden).toBeDefined();
  expect(Object.keys((await follow(colleague, id)).byName)).toEqual(['shared']);
  expect(colleague.transcript.join()).not.toMatch(new RegExp(`hidden|${hidden}`));
});

test('an agent that is taken away is cut off, and so is the job of someone disabled', async () => {
  const leaver = await server.addUser({ username: 'leaver', role: 'viewer' });
  const silent = { ...mute.profile, timeoutMs: 30_000 };
  const taken = await add('taken', 'access', silent);
  await add('kept', 'access', silent);
  const { id } = await startJob(leaver, 'access', 'sysName');
  await admin.put(`/api/agents/${taken}`, { ...silent, name: 'taken', sharing: 'private' });
  expect((await follow(admin, id, 1)).byName.taken?.problem?.code).toBe('unknown-agent');
  await admin.patch(`/api/people/${leaver.user.id}`, { disabled: true });
  expect((await follow(admin, id)).job.state).toBe('stopped');
});

test('what cannot be asked is refused before any agent is', async () => {
  for (let at = 0; at < 7; at++) await add(`many ${at}`, 'many');
  const ask = (tag: string, ...oids: string[]) => refusal({ tag, oids });
  expect((await ask('many', 'sysName')).code).toBe('too-many-tagged-agents');
  expect((await ask('man', 'sysName')).code).toBe('no-tagged-agents');
  expect((await ask('many', 'sysNaem')).message).toContain('sysNaem');
  expect((await ask('many', 'sysName', 'ifDescr')).message).toContain('ifDescr has many values');
  expect((await ask('many', 'ifTable', 'sysName')).message).toContain('one table');
  expect((await ask('many', 'ifDescr', 'sysORID')).message).toContain('not a column of ifTable');
});

test('a job fails at the limit on its answers', async () => {
  const large = closing(await startScriptedAgent(400));
  await add('large', 'large', { address: large.profile.address });
  const { job } = await follow(admin, (await startJob(admin, 'large', 'ifDescr')).id);
  expect(job).toMatchObject({ state: 'failed', problem: { code: 'fleet-too-large' } });
});

test('a job goes on after a restart', async () => {
  await add('early', 'restart');
  const late = closing(await startScriptedAgent(1));
  const hasIgnored = ignoreFirst(late);
  await add('late', 'restart', { address: late.profile.address });
  const { id } = await startJob(admin, 'restart', 'sysName');
  const { early } = (await follow(admin, id, 1)).byName;
  // The request that was ignored is not sent again for half a minute.
  await until(hasIgnored);
  await server.restart();
  const { byName, job } = await follow(admin, id);
  expect(job.counts).toEqual({ agents: 2, answered: 2, failed: 0 });
  expect(byName.early).toEqual(early);
});
