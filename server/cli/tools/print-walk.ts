import { hasCode, MibdeckError } from '@/lib/errors';
import { compareOids, parseOid, sharedArcs, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { resolveName } from '@/server/mib/names';
import { formatName } from '@/server/netsnmp/output';
import type { WalkSettings } from '@/server/netsnmp/tools';
import { get, getNext } from '@/server/snmp/operations';
import { walkSubtree, type WalkEnd } from '@/server/snmp/walk/subtree';
import { walkStepwise } from '@/server/snmp/walk/stepwise';
import { printBytes, printError, printHint, printLines } from '../terminal';
import { EXIT, type ToolContext } from '../runner/tool';

const MIB_2 = [1, 3, 6, 1, 2, 1];

/** Prints a walk with Net-SNMP's habits: a line for the end of the MIB, and a GET of a leaf. */
export async function printWalk(context: ToolContext, settings: WalkSettings): Promise<number> {
  const root = context.oids()[0] ?? MIB_2;
  const { mib, options } = context;
  const naming = { ...options, bestMatch: options.bestMatch ?? 'fallback' };
  const end = settings.end === undefined ? undefined : resolveName(mib, settings.end, naming);
  const walk = new PrintedWalk(context, settings, root, end);
  const started = performance.now();
  try {
    return await walk.run();
  } finally {
    await context.print([]);
    if (settings.showCount) await walk.remark(`Variables found: ${walk.count}`);
    if (settings.showTime) printError(`Total traversal time = ${secondsSince(started)} seconds`);
  }
}

class PrintedWalk {
  count = 0;
  private last: Oid;

  constructor(
    private readonly context: ToolContext,
    private readonly settings: WalkSettings,
    private readonly root: Oid,
    private readonly end: Oid | undefined,
  ) {
    this.last = root;
  }

  async run(): Promise<number> {
    const { context, settings } = this;
    let exit: number = EXIT.ok;
    if (settings.includeRoot) await this.printRoot();
    try {
      if ((await this.printBatches()) === 'end-of-mib') await this.printEndOfMib();
    } catch (error) {
      await context.print([]);
      if (hasCode(error, 'error-status')) {
        context.printStatus(error);
        exit = EXIT.errorStatus;
      } else if (error instanceof MibdeckError && (await this.printDisorder(error))) {
        exit = EXIT.failure;
      } else throw error;
    }
    if (this.count === 0 && !settings.noFallback) await this.printRoot();
    return exit;
  }

  /** A line that is no varbind, and so has no place among JSON lines. */
  async remark(line: string): Promise<void> {
    await this.context.print([]);
    if (this.context.options.json) printError(line);
    else await printLines([line]);
  }

  private async printBatches(): Promise<WalkEnd> {
    const { context, settings, root, end } = this;
    const { session, options } = context;
    const walk = settings.showEachTime ? walkStepwise : walkSubtree;
    // A lone varbind that does not repeat gets one answer.
    const pace = settings.nonRepeaters ? { ...settings, maxRepetitions: 1 } : settings;
    const batches = end
      ? walk(session, root.slice(0, sharedArcs(root, end)), { ...pace, after: root })
      : walk(session, root, pace);

    for (;;) {
      const asked = performance.now();
      const step = await batches.next();
      if (step.done) return step.value;
      const batch = end ? step.value.filter(({ oid }) => compareOids(oid, end) < 0) : step.value;
      if (settings.showEachTime && batch.length > 0 && !options.json) {
        await context.print([]);
        await printBytes(Buffer.from(`${secondsSince(asked)} s: `));
      }
      await this.print(batch);
      if (batch.length === step.value.length) continue;
      await batches.return('end-of-subtree');
      return 'end-of-subtree';
    }
  }

  private print(varbinds: readonly Varbind[]): Promise<void> {
    this.count += varbinds.length;
    this.last = varbinds.at(-1)?.oid ?? this.last;
    return this.context.printSoon(varbinds);
  }

  private async printEndOfMib(): Promise<void> {
    const { session, options } = this.context;
    if (options.json) return;
    if (session.version === '1') await this.remark('End of MIB');
    else await this.print([{ oid: this.last, value: { type: 'endOfMibView' } }]);
  }

  private async printRoot(): Promise<void> {
    await this.print(await orNothing(get(this.context.session, [this.root])));
  }

  /** Net-SNMP prints the varbind that is out of place. The walker drops it, so it is read again. */
  private async printDisorder(error: MibdeckError): Promise<boolean> {
    const { session, mib, options } = this.context;
    const previous = this.last;
    const next = misplacedOid(error);
    if (!next || this.settings.unordered) return false;
    const again = await orNothing(getNext(session, [previous]));
    await this.print(again.filter(({ oid }) => compareOids(oid, next) === 0));
    await this.context.print([]);
    const [before, after] = [previous, next].map((oid) => formatName(mib, oid, options.output));
    printError(`Error: OID not increasing: ${before}`, ` >= ${after}`, '');
    printHint(error.hint);
    return true;
  }
}

/** The OID at which a walk went backwards or stood still, if that is what the error says. */
export function misplacedOid(error: unknown): Oid | undefined {
  if (hasCode(error, 'walk-cycle')) return parseOid(error.details.oid);
  return hasCode(error, 'oid-not-increasing') ? parseOid(error.details.next) : undefined;
}

async function orNothing(read: Promise<Varbind[]>): Promise<Varbind[]> {
  try {
    return await read;
  } catch (error) {
    if (hasCode(error, 'error-status')) return [];
    throw error;
  }
}

function secondsSince(start: number): string {
  return ((performance.now() - start) / 1000).toFixed(6);
}
