import { NULL } from '@/lib/value';
import type { Session } from '@/server/snmp/session/session';
import type { TsmCredentials } from '@/server/snmp/target';
import { SYS_NAME } from './snmp';

export const TSM_CREDENTIALS: TsmCredentials = { version: '3', securityModel: 'tsm' };

export const GET_SYS_NAME = {
  type: 'GetRequest' as const,
  errorStatus: 0,
  errorIndex: 0,
  varbinds: [{ oid: SYS_NAME, value: NULL }],
};

export async function readSysName(session: Session) {
  const { value } = (await session.request(GET_SYS_NAME)).answer.varbinds[0]!;
  return value.type === 'OctetString' ? Buffer.from(value.value).toString() : value.type;
}
