import { hasCode } from '@/lib/errors';
import { usageError } from '@/server/netsnmp/getopt';
import {
  OUTCOMES,
  readAction,
  USM_COMMAND,
  usmTool,
  type UsmToolOptions,
} from '@/server/netsnmp/usm/options';
import { userRequest } from '@/server/netsnmp/usm/request';
import { set } from '@/server/snmp/operations';
import { printReport } from '../runner/report';
import { EXIT, runTool, type ToolContext } from '../runner/tool';

export function run(args: string[]): Promise<number> {
  const { flags, settings } = usmTool();
  return runTool(
    {
      name: 'usm',
      operands: USM_COMMAND,
      flags,
      run: (context) => change(context, settings),
    },
    args,
  );
}

async function change(
  { session, options, words, printStatus }: ToolContext,
  settings: UsmToolOptions,
): Promise<number> {
  const command = readAction(words);
  const { credentials } = session.target;
  const contextEngineId = credentials.version === '3' ? credentials.contextEngineId : undefined;
  const engineId = settings.engineId ?? contextEngineId ?? (await session.engineId());
  if (!engineId) throw usageError("Without a USM user, give the agent's engine ID with -CE.");
  try {
    await set(session, userRequest(command, credentials, engineId, settings));
  } catch (error) {
    if (!hasCode(error, 'error-status') || options.json) throw error;
    printStatus(error);
    // snmpusm exits with 0 when the agent refuses, and scripts that create a user twice rely on it.
    return EXIT.ok;
  }
  const [action] = command;
  await printReport(options, [OUTCOMES[action]], [{ action, done: true }]);
  return EXIT.ok;
}
