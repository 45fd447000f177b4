import type { Logger } from 'pino';
import type { User } from '@/lib/api/account';
import {
  type Batch,
  FIRST_SECTIONS,
  type OverviewEvent,
  type OverviewQuery,
  type Section,
} from '@/lib/api/overview';
import type { Library } from '../library/library';
import { reportProblem } from '../log';
import type { OpenReads } from '../tables/open-reads';
import { TimeSlices } from '../time-slices';
import { readAddresses } from './addresses';
import type { Device } from './device';
import { readInterfaces, readTraffic } from './interfaces';
import { interleave } from './interleave';
import { readInventory } from './inventory';
import { readNeighbours } from './neighbours';
import { readProcessors, readStorage } from './resources';
import { readSystem } from './system';

const READERS: { [Name in Section]: (device: Device) => AsyncIterable<Batch<Name>> } = {
  system: readSystem,
  interfaces: readInterfaces,
  traffic: readTraffic,
  addresses: readAddresses,
  storage: readStorage,
  processors: readProcessors,
  inventory: readInventory,
  neighbours: readNeighbours,
};

interface OverviewParts {
  reads: OpenReads;
  library: Library;
  limits: { tableCells: number };
  log: Logger;
}

/** Says what a device is. It knows its objects by number, and so needs no MIB. */
export class Overview {
  private readonly slices = new TimeSlices();

  constructor(private readonly parts: OverviewParts) {}

  /** A refusal is thrown before the first event. Every section ends, with its own problem if any. */
  read(user: User, query: OverviewQuery, signal: AbortSignal): AsyncGenerator<OverviewEvent, void> {
    const { reads, library, limits } = this.parts;
    const sections = [...new Set(query.sections ?? FIRST_SECTIONS)];
    return reads.open(user, query.agentId, signal, (read) => {
      const { mib } = library;
      const device = { ...read, mib, slices: this.slices, cellLimit: limits.tableCells };
      return this.readSections(device, sections);
    });
  }

  /** The system group goes first and alone, so that a dead device costs one timeout. */
  private async *readSections(
    device: Device,
    sections: Section[],
  ): AsyncGenerator<OverviewEvent, void> {
    const others = sections.filter((section) => section !== 'system');
    const readers = others.map((section) => this.readSection(device, section));
    if (sections.includes('system')) {
      const system = this.readSection(device, 'system');
      const { value: first } = await system.next();
      if (first) yield first;
      const problem = first?.kind === 'end' ? first.problem : undefined;
      // A device that refuses one group is still there to ask for the others.
      if (problem && problem.code !== 'error-status') {
        for (const section of others) yield { kind: 'end', section, problem };
        return;
      }
      readers.unshift(system);
    }
    yield* interleave(readers);
  }

  private async *readSection(
    device: Device,
    section: Section,
  ): AsyncGenerator<OverviewEvent, void> {
    try {
      for await (const batch of READERS[section](device)) {
        // The type of READERS ties the rows to their section.
        yield { kind: 'rows', section, ...batch } as OverviewEvent;
      }
      yield { kind: 'end', section };
    } catch (error) {
      const problem = reportProblem(device.signal.reason ?? error, this.parts.log);
      yield { kind: 'end', section, problem };
    }
  }
}
