import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { RunStore } from '@/server/store/runs/runs';
import { startConsole } from '@/test/console';
import { startScriptedAgent } from '@/test/scripted-agent';

async function start() {
  const [server, device] = await Promise.all([
    startConsole({ databaseUrl: undefined }),
    startScriptedAgent(1000),
  ]);
  const saves = vi.spyOn(RunStore.prototype, 'saveProgress');
  onTestFinished(async () => {
    saves.mockRestore();
    await Promise.all([server.close(), device.close()]);
  });
  const admin = await server.signIn();
  const agentId = (await admin.post('/api/agents', { ...device.profile, name: 'switch' })).body.id;
  const walk = () => admin.startRun({ agentId, operation: 'walk', oids: ['ifDescr'] });
  return { server, device, admin, saves, walk };
}

test('a run that a dead process left is failed, with the rows of its last checkpoint', async () => {
  const { server, device, admin, saves, walk } = await start();
  device.fault.after = 600;
  const { id } = await walk();
  await vi.waitUntil(() => saves.mock.calls.some(([run]) => run.count >= 600), 10_000);

  // The files as they are now are what a killed process would leave.
  const dataDir = mkdtempSync(join(tmpdir(), 'mibdeck-killed-'));
  onTestFinished(() => rmSync(dataDir, { recursive: true }));
  cpSync(server.dataDir, dataDir, { recursive: true });
  await server.restart({ dataDir });

  const run = await admin.waitForRun(id);
  expect(run).toMatchObject({ state: 'failed', problem: { code: 'run-interrupted' } });
  const { body } = await admin.get(`/api/runs/${id}/rows?offset=599&limit=1`);
  expect(body.rows[0].value).toBe('Port 600');
});

test('a store that fails ends the run, whose rows can still be read', async () => {
  const { server, admin, saves, walk } = await start();
  saves.mockRejectedValue(new Error('disk is full'));
  const run = await admin.waitForRun((await walk()).id);
  expect(run).toMatchObject({ state: 'failed', problem: { code: 'internal' } });
  expect((await admin.get(`/api/runs/${run.id}/rows?limit=1`)).body.rows[0].value).toBe('Port 1');
  expect(server.logLines.join()).toContain('disk is full');
  expect(admin.transcript.join()).not.toContain('disk is full');
});
