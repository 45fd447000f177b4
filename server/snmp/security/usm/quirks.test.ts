import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { closing } from '@/test/closing';
import { hex, sessionTo, SYS_NAME, V3 } from '@/test/snmp';
import { DEVICE_NAME, startUsmDevice } from '@/test/usm-device';
import { Engine } from '../../engine';
import { get } from '../../operations';

/** A device, and a way to read it through a new session of one engine. */
async function setUp(engine = new Engine()) {
  const device = closing(await startUsmDevice());
  const session = (timeoutMs = 5000) =>
    sessionTo(device.port, { credentials: V3, timeoutMs }, engine);
  const read = async () => (await get(session(), [SYS_NAME]))[0];
  return { device, session, read };
}

describe('an SNMPv3 device that', () => {
  it('hides its clock in discovery is synchronised by a second exchange', async () => {
    const { device, session } = await setUp();
    device.hidesClock = true;
    const first = session();
    expect(await get(first, [SYS_NAME])).toEqual([DEVICE_NAME]);
    expect(device.requests.map(({ boots }) => boots)).toEqual([0, 0, 3]);
    expect(first.quirks()).toEqual(['zero-clock']);
  });

  it('is asked after a long quiet gets the right time, whatever the wall clock did', async () => {
    const { device, read } = await setUp();
    await read();
    const now = performance.now.bind(performance);
    onTestFinished(() => void vi.restoreAllMocks());
    vi.spyOn(performance, 'now').mockImplementation(() => now() + 1_000_000);
    vi.spyOn(Date, 'now').mockReturnValue(0);
    device.time += 1000;
    expect(await read()).toEqual(DEVICE_NAME);
    expect(device.requests).toHaveLength(3);
  });

  it('reboots properly is followed without a warning', async () => {
    const { device, read } = await setUp();
    await read();
    Object.assign(device, { boots: 4, time: 2 });
    expect(await read()).toEqual(DEVICE_NAME);
  });

  it.each([
    ['reboots without raising boots', { time: 2 }, 'clock-reset'],
    ['is replaced', { engineId: hex('80007ed905 09090909'), boots: 1 }, 'engine-replaced'],
  ])('%s is discovered again, once, with a warning', async (_name, change, code) => {
    const { device, read, session } = await setUp();
    await read();
    Object.assign(device, change, { requests: [] });
    const later = session();
    const answers = await Promise.all([1, 2, 3].map(() => get(later, [SYS_NAME])));
    expect(answers.flat().flatMap(({ quirks }) => quirks ?? [])).toEqual([code]);
    expect(later.quirks()).toEqual([code]);
    expect(device.requests.filter(({ engineId }) => engineId.length === 0)).toHaveLength(1);
  });

  it('never settles on a clock fails with that reason', async () => {
    const { device, session } = await setUp();
    device.boots = 0x7fffffff;
    await expect(get(session(), [SYS_NAME])).rejects.toMatchObject({ code: 'not-in-time-window' });
    expect(device.requests.length).toBeLessThanOrEqual(4);
  });

  it('shares its engine ID with another keeps a clock of its own', async () => {
    const engine = new Engine();
    const [one, other] = [await setUp(engine), await setUp(engine)];
    Object.assign(other.device, { boots: 90, time: 7 });
    for (const { read } of [one, other, one, other]) expect(await read()).toEqual(DEVICE_NAME);
    expect([one.device.requests.length, other.device.requests.length]).toEqual([3, 3]);
  });

  it.each(['unknown-user', 'not-in-time-window'] as const)(
    'sends an unsigned %s Report does not move the clock with it',
    async (code) => {
      const { device, read } = await setUp();
      await read();
      device.forgeOnce = code;
      if (code === 'unknown-user') await expect(read()).rejects.toMatchObject({ code });
      expect(await read()).toEqual(DEVICE_NAME);
      expect(device.requests.map(({ boots }) => boots)).not.toContain(999);
    },
  );

  it.each(['authNoPriv', 'noAuthNoPriv'])('answers at %s is not believed', async (level) => {
    const { device, session } = await setUp();
    device.weaken = ({ auth }) => (level === 'authNoPriv' ? { auth } : {});
    await expect(get(session(500), [SYS_NAME])).rejects.toMatchObject({ code: 'level-too-low' });
  });

  it('gets many requests from many sessions never sees a salt twice', async () => {
    const { device, read } = await setUp();
    await read();
    await Promise.all(Array.from({ length: 200 }, read));
    const salts = device.requests.slice(1).map(({ salt }) => Buffer.from(salt).toString('hex'));
    expect(new Set(salts).size).toBe(201);
  });
});
