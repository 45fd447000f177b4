import type { Mib } from '@/server/mib/tree';
import type { Pdu } from '@/server/snmp/message/pdu';
import { statusReason } from '../error-text';
import { formatName, formatVarbind, type OutputOptions } from '../output';
import { peerText } from '../peer';

const hex = (number: number): string => `0x${(number >>> 0).toString(16).toUpperCase()}`;

export function responseLines(mib: Mib, peer: string, pdu: Pdu, output: OutputOptions): string[] {
  const { requestId, errorStatus, errorIndex, varbinds } = pdu;
  const head = [
    `Received Get Response from ${peerText(peer)}`,
    `requestid ${hex(requestId)} errstat ${hex(errorStatus)} errindex ${hex(errorIndex)}`,
  ];
  if (errorStatus === 0) {
    return [...head, ...varbinds.map((one) => formatVarbind(mib, one, output))];
  }
  const failed = varbinds[errorIndex - 1];
  return [
    ...head,
    'Error in packet.',
    `Reason: ${statusReason(errorStatus)}`,
    ...(failed ? [`Failed object: ${formatName(mib, failed.oid, output)}`, ''] : []),
  ];
}
