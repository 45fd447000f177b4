import { describe, expect, it } from 'vitest';
import { LIMITS } from '@/lib/limits';
import type { Varbind } from '@/lib/value';
import { fixedObjects } from '@/server/agent/objects';
import type { Target } from '@/server/snmp/target';
import { bulkLimit, oneVarbind } from '@/test/device';
import { inSimulatedTime, simulate, type Conditions } from '@/test/simulation';
import { drain, EXAMPLE, exampleTable } from '@/test/snmp';
import { walkSubtree, type WalkOptions } from './subtree';

// The clock here is simulated, so these are facts about the algorithm and not about this machine.

const table = exampleTable(20, 1000);
const objects = fixedObjects(table);

async function walkOf(
  conditions: Conditions,
  target: Partial<Target> = {},
  options: WalkOptions = {},
  device = simulate(objects, conditions),
) {
  const { varbinds, error, simulatedMs } = await inSimulatedTime(() =>
    drain(walkSubtree(device.session('2c', target), EXAMPLE, options)),
  );
  expect([error, varbinds.length]).toEqual([undefined, table.length]);
  return { ...device.seen, ms: simulatedMs };
}

/** The walk's time over that of one request at a time. */
async function relativeTime(conditions: Conditions) {
  const walked = await walkOf(conditions);
  return { ...walked, ratio: walked.ms / (await walkOf(conditions, { gentle: true })).ms };
}

describe('a walk', () => {
  it('fills a slow link with 8 requests, and fetches little twice', async () => {
    const { ratio, mostInFlight, varbinds } = await relativeTime({});
    expect(mostInFlight).toBe(8);
    expect(ratio).toBeLessThan(0.2);
    expect(varbinds / table.length).toBeLessThan(1.2);
  });

  it.each<[string, Conditions, number]>([
    ['jitter', { jitterMs: 20 }, 0.35],
    ['loss', { loss: 0.01 }, 0.15],
    ['a device that takes one varbind', { fault: oneVarbind('genErr') }, 0.35],
    ['a device that takes few repetitions', { fault: bulkLimit(20, 'tooBig') }, 0.2],
  ])('still gains with %s', async (_name, conditions, most) => {
    expect((await relativeTime(conditions)).ratio).toBeLessThan(most);
  });

  it('keeps its width through short stalls', async () => {
    const device = simulate(objects, {
      fault(request, sound) {
        device.conditions.perRequestMs = device.seen.requests.length % 25 === 0 ? 30 : 0;
        return sound(request);
      },
    });
    const stalls = 30 * Math.ceil(360 / 25);
    expect((await walkOf({}, {}, {}, device)).ms).toBeLessThan(
      (await walkOf({})).ms * 1.2 + stalls,
    );
  });

  it('gains as much with GETNEXT', async () => {
    const device = simulate(fixedObjects(exampleTable(4, 500)));
    const { varbinds, simulatedMs } = await inSimulatedTime(() =>
      drain(walkSubtree(device.session('1'), EXAMPLE)),
    );
    expect(varbinds).toHaveLength(2000);
    expect(simulatedMs).toBeLessThan((2000 * 20) / 6);
  });

  it.each<[string, Conditions, number]>([
    ['each varbind', { linkMs: 0, perVarbindMs: 0.25 }, 1.05],
    ['each request', { linkMs: 0, perRequestMs: 15 }, 1.1],
    ['each varbind, behind a slow link', { perVarbindMs: 0.25 }, 0.6],
    ['each request, behind a slow link', { linkMs: 100, perRequestMs: 10 }, 0.5],
  ])(
    'is kind to a device with a short queue that is slow at %s',
    async (_name, conditions, most) => {
      const { ratio, dropped, requests } = await relativeTime({ ...conditions, queue: 3 });
      expect(ratio).toBeLessThan(most);
      expect(dropped / requests.length).toBeLessThan(0.02);
    },
  );

  it('narrows when the device slows down, and widens again when the link does', async () => {
    const widthAtEnd = async (change: Conditions) => {
      const device = simulate(objects, {
        fault(request, sound) {
          if (device.seen.requests.length === 80) Object.assign(device.conditions, change);
          if (device.seen.requests.length === 240) device.seen.mostInFlight = 0;
          return sound(request);
        },
      });
      return (await walkOf({}, {}, {}, device)).mostInFlight;
    };
    expect(await widthAtEnd({ perVarbindMs: 1 })).toBeLessThanOrEqual(2);
    expect(await widthAtEnd({ linkMs: 80 })).toBeGreaterThanOrEqual(6);
  });

  it('fills replies without fragmenting them, on a device that would send more', async () => {
    const { replySizes } = await walkOf({ messageBytes: 65_000 }, { gentle: true });
    expect(replySizes.filter((size) => size > 1472).length / replySizes.length).toBeLessThan(0.01);
    expect(replySizes.toSorted((a, b) => a - b)[replySizes.length >> 1]).toBeGreaterThan(1300);
  });

  it('sends one request at a time, and no probe, when gentle', async () => {
    const { mostInFlight, requests } = await walkOf({}, { gentle: true });
    expect(mostInFlight).toBe(1);
    expect(requests.every(({ type }) => type === 'GetBulkRequest')).toBe(true);
  });

  it('keeps to fixed repetitions', async () => {
    const { requests } = await walkOf({}, {}, { maxRepetitions: 33 });
    const sizes = requests
      .filter(({ type }) => type === 'GetBulkRequest')
      .map(({ errorIndex }) => errorIndex);
    expect([...new Set(sizes)]).toEqual([33]);
  });

  it('needs hardly a probe, and less time, the second time', async () => {
    const device = simulate(objects);
    const probes = () =>
      device.seen.requests.splice(0).filter(({ type }) => type === 'GetNextRequest').length;
    const first = { ms: (await walkOf({}, {}, {}, device)).ms, probes: probes() };
    expect((await walkOf({}, {}, {}, device)).ms).toBeLessThan(first.ms);
    expect(probes()).toBeLessThan(first.probes / 2);
  });

  it('shares the 8 requests with other walks of the device', async () => {
    const device = simulate(objects);
    await inSimulatedTime(() =>
      Promise.all([1, 2, 3].map(() => drain(walkSubtree(device.session(), EXAMPLE)))),
    );
    expect(device.seen.mostInFlight).toBe(8);
    expect(device.seen.varbinds / (3 * table.length)).toBeLessThan(1.2);
  });

  it('stops fetching ahead of a reader that has stopped', async () => {
    const device = simulate(fixedObjects(exampleTable(10, 15_000)));
    await inSimulatedTime(async () => {
      const batches = walkSubtree(device.session(), EXAMPLE);
      await batches.next();
      await new Promise((resolve) => setTimeout(resolve, 600_000));
      await batches.return('end-of-subtree');
    });
    expect(device.seen.varbinds).toBeLessThan(LIMITS.walkAheadVarbinds);
  });

  it('gives the rows before a silent stretch without waiting on it', async () => {
    const isSilent = ({ oid }: Varbind) => oid.at(-2)! > 2;
    const device = simulate(objects, {
      fault: (request, sound) =>
        request.type === 'GetBulkRequest' && request.varbinds.some(isSilent)
          ? undefined
          : sound(request),
    });
    const { simulatedMs } = await inSimulatedTime(async () => {
      let count = 0;
      for await (const batch of walkSubtree(device.session(), EXAMPLE)) {
        if ((count += batch.length) >= 2000) break;
      }
    });
    expect(simulatedMs).toBeLessThan(1000);
  });

  it('gives up on a dead device within its timeout and retries', async () => {
    const device = simulate(objects, {
      fault: (request, sound) => (device.seen.requests.length < 60 ? sound(request) : undefined),
    });
    const { error, simulatedMs } = await inSimulatedTime(() =>
      drain(walkSubtree(device.session(), EXAMPLE)),
    );
    expect(error).toMatchObject({ code: 'timeout' });
    expect(simulatedMs).toBeLessThan(7000);
  });
});
