import { hasCode } from '@/lib/errors';
import type { GetSettings } from '@/server/netsnmp/tools';
import type { get } from '@/server/snmp/operations';
import { EXIT, type ToolContext } from '../runner/tool';

/** Reads the OIDs. Where the agent refuses one, it says so and asks again for the others. */
export async function readEach(
  read: typeof get,
  context: ToolContext,
  { noRetry }: GetSettings,
): Promise<number> {
  let exit: number = EXIT.ok;
  for (let oids = context.oids(); oids.length > 0;) {
    try {
      await context.print(await read(context.session, oids));
      break;
    } catch (error) {
      if (!hasCode(error, 'error-status') || error.details.index === 0 || noRetry) throw error;
      context.printStatus(error);
      oids = oids.toSpliced(error.details.index - 1, 1);
      exit = EXIT.errorStatus;
    }
  }
  return exit;
}
