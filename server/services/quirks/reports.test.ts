import { expect, onTestFinished, test, vi } from 'vitest';
import { QUIRKS } from '@/lib/quirks';
import { openStore } from '@/server/store/store';
import { scratchDirectory } from '@/test/keeping';
import { demoProfile } from '../agents/profile';
import { toRecord } from '../agents/records';
import { storeAndOpen } from '@/test/trees';
import { Library } from '../library/library';
import { createLog } from '../log';
import { Vault } from '../secrets/vault';
import { QuirkReports } from './reports';

const library = new Library(storeAndOpen().opened);
const IF_IN_OCTETS = [1, 3, 6, 1, 2, 1, 2, 2, 1, 10];

async function start() {
  const store = await openStore({ dataDir: scratchDirectory() });
  const profile = { ...demoProfile({ address: 'localhost', community: 'public' }), id: 'edge' };
  await store.agents.insert([toRecord(new Vault('key'), profile)]);
  const open = () => new QuirkReports({ store: store.quirks, library, log: createLog('silent') });
  const reports = open();
  onTestFinished(async () => {
    vi.useRealTimers();
    await reports.close();
    await store.close();
  });
  const see = (id: string) => reports.observer(id).quirk!({ code: 'trailing-bytes' });
  const counts = async (id: string) => (await reports.read(id)).quirks.map(({ count }) => count);
  return { store, reports, open, see, counts };
}

test('a million sightings are one write, which nobody has to ask for', async () => {
  const { store, reports } = await start();
  const add = vi.spyOn(store.quirks, 'add');
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const observer = reports.observer('edge');
  for (let row = 1; row <= 1_000_000; row++) {
    observer.quirk!({ code: 'unsigned-without-zero', oid: [...IF_IN_OCTETS, row], detail: 'ff' });
  }
  await vi.runAllTimersAsync();
  expect(add).toHaveBeenCalledOnce();
  expect((await reports.read('edge')).quirks).toEqual([
    {
      code: 'unsigned-without-zero',
      description: QUIRKS['unsigned-without-zero'],
      count: 1_000_000,
      lastSeenAt: expect.any(String),
      example: { oid: '1.3.6.1.2.1.2.2.1.10.1000000', name: 'ifInOctets.1000000', detail: 'ff' },
    },
  ]);
});

test('counts add up across batches, and the last batch is written on closing', async () => {
  const { reports, open, see, counts } = await start();
  see('demo');
  expect(await counts('demo')).toEqual([1]);
  see('demo');
  await reports.close();
  expect((await open().read('demo')).quirks).toMatchObject([{ count: 2, example: {} }]);
});

test('clearing drops written and unwritten sightings, of that agent alone', async () => {
  const { reports, see, counts } = await start();
  see('edge');
  await counts('edge');
  see('edge');
  see('demo');
  await reports.clear('edge');
  expect([await counts('edge'), await counts('demo')]).toEqual([[], [1]]);
});

test('a report goes with its agent, though a run goes on reporting', async () => {
  const { store, see, counts } = await start();
  see('edge');
  expect(await counts('edge')).toEqual([1]);
  await store.agents.delete('edge');
  expect(await counts('edge')).toEqual([]);
  see('edge');
  expect(await counts('edge')).toEqual([]);
});
