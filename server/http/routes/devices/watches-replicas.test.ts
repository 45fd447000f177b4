import { expect, onTestFinished, test } from 'vitest';
import type { WatchData } from '@/lib/api/watches';
import { serveBuilt } from '@/test/built-server';
import { closing } from '@/test/closing';
import { startConsole } from '@/test/console';
import { KEY, scratchDirectory } from '@/test/keeping';
import { createMigratedDatabase, queryDatabase } from '@/test/postgres';
import { eventually } from '@/test/waiting';
import { startWatchedDevice } from '@/test/watched-device';

test('replicas share one poll, and a saved watch survives the killing of its own', async () => {
  const [databaseUrl, device] = await Promise.all([createMigratedDatabase(), startWatchedDevice()]);
  onTestFinished(() => device.close());
  const doomed = await serveBuilt(scratchDirectory(), {
    DATABASE_URL: databaseUrl,
    MIBDECK_SECRET_KEY: KEY,
  });
  const [{ id: doomedId }] = await queryDatabase(databaseUrl, 'select id from replica');
  const first = await doomed.signIn();
  const { id: agentId } = (await first.post('/api/agents', { ...device.profile, name: 'sw' })).body;
  const target = { agentId, oids: ['ifNumber'], intervalSeconds: 1 };
  const began = Date.now();
  const { id } = (await first.post('/api/watches', { ...target, name: 'w' })).body;
  await eventually(() => expect(device.polls).toBeGreaterThan(0));

  const survivor = closing(await startConsole({ databaseUrl, secretKey: KEY, heartbeatMs: 100 }));
  const second = Object.assign(survivor.client(), { cookie: first.cookie });
  const stored = async () => {
    const { values }: WatchData = (await second.get(`/api/watches/${id}/history`)).body;
    return values.flat().filter((figure) => figure !== null);
  };
  const tab = await second.connect();
  tab.send({ type: 'watch', id: 'w', ...target });
  // Each answer of the device is unique, so one that both replicas have was asked for once.
  await eventually(async () => {
    const live = tab.watched().flatMap(({ data }) => data.values.flat());
    expect((await stored()).filter((figure) => live.includes(figure)).length).toBeGreaterThan(1);
  });
  expect(device.polls).toBeLessThanOrEqual(1 + (Date.now() - began) / 900);
  tab.socket.close();

  await doomed.kill();
  const before = await stored();
  // As if its 20 seconds of silence were up.
  await queryDatabase(databaseUrl, `delete from replica where id = '${doomedId}'`);
  const { polls } = device;
  await eventually(async () => expect((await stored()).at(-1)).toBeGreaterThan(polls));
  expect((await stored()).slice(0, before.length)).toEqual(before);
});
