import { hasCode, MibdeckError } from '@/lib/errors';
import { applicationFlag } from '@/server/netsnmp/application-flag';
import { failureText } from '@/server/netsnmp/error-text';
import { usageError } from '@/server/netsnmp/getopt';
import { readAssignments } from '@/server/netsnmp/set/assignments';
import { inputOptions } from '@/server/netsnmp/set/options';
import { readNotification, TRAP_PARAMETERS } from '@/server/netsnmp/trap/parameters';
import { hostEngine } from '@/server/netsnmp/trap/sender';
import type { Notification } from '@/server/snmp/notify/notification';
import { fromEngine, NOTIFICATION_PORTS, notify } from '@/server/snmp/notify/send';
import { printHint } from '../terminal';
import { EXIT, runTool, type ToolContext } from '../runner/tool';

type Kind = Notification['kind'];

export function run(args: string[], name: Kind = 'trap'): Promise<number> {
  let kind = name;
  const C = applicationFlag({ i: { help: 'send an inform', apply: () => (kind = 'inform') } });
  return runTool(
    {
      name,
      flags: { C },
      operands: TRAP_PARAMETERS,
      application: { name: 'snmptrap', ports: NOTIFICATION_PORTS },
      aim: (target) => fromEngine(target, hostEngine()),
      run: (context) => send(context, kind),
    },
    args,
  );
}

async function send(context: ToolContext, kind: Kind): Promise<number> {
  const { session, mib, options, words, resolve, log, address } = context;
  const isV1 = session.version === '1';
  if (isV1 && kind === 'inform') throw usageError('Cannot send INFORM as SNMPv1 PDU');
  const notification = await readNotification(
    words,
    { kind, isV1 },
    { resolve, assign: (rest) => readAssignments(mib, rest, inputOptions(options)) },
  );
  try {
    await notify(session, notification, hostEngine(options.usm));
    return EXIT.ok;
  } catch (error) {
    if (!(error instanceof MibdeckError) || hasCode(error, 'error-status')) throw error;
    log.write('err', `snmp${kind}: ${failureText(error, address)}`);
    printHint(error.hint);
    return EXIT.failure;
  }
}
