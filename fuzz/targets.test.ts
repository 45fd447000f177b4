import { describe, expect, it } from 'vitest';
import { Search } from './search';
import { fixturesOf } from './seeds/files';
import { TARGETS } from './targets';

const SEED = Number(process.env.MIBDECK_SEED ?? 1);
/** Fewer for the targets that compile MIBs or write files. */
const INPUTS: Record<string, number> = { mib: 60, 'snmpd-conf': 60, 'snmp-conf-includes': 60 };

describe.each(Object.entries(TARGETS))('fuzzing %s', (name, load) => {
  it('finds nothing in its seeds, its fixtures or a seeded search', async () => {
    const target = await load();
    const search = new Search(target, SEED);
    const survives = (input: Buffer, label = input.toString('base64')) =>
      expect(search.run(input), label).resolves.toBeUndefined();

    for (const seed of target.seeds) await survives(seed);
    for (const [fixture, input] of fixturesOf(name)) await survives(input, fixture);
    const known = search.outcomes.size;
    for (let left = INPUTS[name] ?? 200; left > 0; left--) await survives(search.next());
    expect(search.outcomes.size).toBeGreaterThan(known);
  });
});
