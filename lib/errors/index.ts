import { agentConfErrors } from './agent-conf';
import { agentxErrors } from './agentx';
import { backupErrors } from './backups';
import { changeErrors } from './changes';
import { commandErrors } from './commands';
import { compareErrors } from './compare';
import { databaseErrors } from './database';
import { fleetErrors } from './fleet';
import { inspectorErrors } from './inspector';
import { libraryErrors } from './library';
import { mibErrors } from './mib';
import { notifyErrors } from './notify';
import { peopleErrors } from './people';
import { profileErrors } from './profiles';
import { recordingErrors } from './recordings';
import { requestErrors } from './requests';
import { runErrors } from './runs';
import { signInErrors } from './sign-in';
import { snapshotErrors } from './snapshots';
import { snmpErrors } from './snmp';
import { startErrors } from './start';
import { sweepErrors } from './sweeps';
import { tableErrors } from './tables';
import { transferErrors } from './transfer';
import { transportErrors } from './transport';
import { trapErrors } from './traps';
import { valueErrors } from './values';
import { watchErrors } from './watches';
import type { Wording } from './wording';

const wordings = {
  ...agentConfErrors,
  ...agentxErrors,
  ...backupErrors,
  ...changeErrors,
  ...commandErrors,
  ...compareErrors,
  ...databaseErrors,
  ...fleetErrors,
  ...inspectorErrors,
  ...libraryErrors,
  ...mibErrors,
  ...notifyErrors,
  ...peopleErrors,
  ...profileErrors,
  ...recordingErrors,
  ...requestErrors,
  ...runErrors,
  ...signInErrors,
  ...snapshotErrors,
  ...snmpErrors,
  ...startErrors,
  ...sweepErrors,
  ...tableErrors,
  ...transferErrors,
  ...transportErrors,
  ...trapErrors,
  ...valueErrors,
  ...watchErrors,
};

export type ErrorCode = keyof typeof wordings;
type DetailArguments<Code extends ErrorCode> = Parameters<(typeof wordings)[Code]>;

/** An error as the API, the WebSocket and the pages carry it. */
export interface Problem extends Omit<Wording, 'flags'> {
  code: string;
}

/** Every failure that Mibdeck expects. The code is stable; the words come from this folder. */
export class MibdeckError<Code extends ErrorCode = ErrorCode> extends Error {
  override readonly name = 'MibdeckError';
  readonly code: Code;
  readonly details: DetailArguments<Code>[0];
  readonly hint: string | undefined;
  /** The hint for a page or the API, where a command's options mean nothing. */
  readonly plainHint: string | undefined;

  constructor(code: Code, ...[details]: DetailArguments<Code>) {
    const { message, hint, flags }: Wording = wordings[code](details as never);
    super(message);
    this.code = code;
    this.details = details;
    this.hint = flags ? `${hint} Use ${flags}.` : hint;
    this.plainHint = hint;
  }
}

export function hasCode<Code extends ErrorCode>(
  error: unknown,
  ...codes: Code[]
): error is MibdeckError<Code> {
  return error instanceof MibdeckError && codes.some((code) => code === error.code);
}

/** The store takes nothing for now, and will again: work that is held should wait for it. */
export function isOutage(error: unknown): boolean {
  return hasCode(error, 'database-unavailable', 'disk-full');
}

/** An unexpected error's own words may hold anything, so they are for the log only. */
export function toProblem(error: unknown): Problem {
  const { code, message, plainHint } =
    error instanceof MibdeckError ? error : new MibdeckError('internal');
  return { code, message, hint: plainHint };
}

/** Refuses input if any field is at fault. Each has a message, under its dotted path. */
export function refuseFields(fields: Record<string, string>): void {
  if (Object.keys(fields).length > 0) throw new MibdeckError('invalid-input', { fields });
}

/** Invalid input in one field, which a form marks. `path` is dotted. */
export function fieldFault(path: string, message: string): MibdeckError {
  return new MibdeckError('invalid-input', { fields: { [path]: message } });
}
