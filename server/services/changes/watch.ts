import { MibdeckError } from '@/lib/errors';
import { BerReader } from '@/server/snmp/ber/reader';
import { decodeMessage, type V3Message } from '@/server/snmp/message/message';
import { readScopedPdu } from '@/server/snmp/message/scoped-pdu';
import type { Packet } from '@/server/snmp/observer';
import type { Request, Tries } from '@/server/snmp/security/security';

/** RFC 3412 §6: no engine may take less. */
const LEAST_MESSAGE_BYTES = 484;

/** `reported`: an SNMPv3 Report answered it, which proves that it was not processed. */
export type Progress = 'unsent' | 'sent' | 'reported';

/** Follows a session's packets, to know how far a SET got and to keep it from going twice. */
export class SetWatch {
  progress: Progress = 'unsent';
  /** The largest message that an SNMPv3 device says it takes. */
  deviceLimit = Infinity;
  private isWriting = false;
  private messageId: number | undefined;

  /** The tries of a new SET. They throw rather than repeat one that may have been processed. */
  once(request: Request): Tries {
    this.progress = 'unsent';
    return () => {
      // USM asks again after an authentic Response whose clock is out of step.
      if (this.progress === 'sent') throw new MibdeckError('not-in-time-window');
      this.isWriting = true;
      return request;
    };
  }

  end(): void {
    this.isWriting = false;
    this.messageId = undefined;
  }

  readonly packet = (packet: Packet): void => {
    const decoded = ifValid(() => decodeMessage(packet.bytes));
    const message = decoded?.version === '3' ? decoded : undefined;
    if (packet.direction === 'sent') {
      if (!this.isWriting) return;
      this.isWriting = false;
      this.progress = 'sent';
      this.messageId = message?.messageId;
    } else if (message) {
      if (message.maxSize >= LEAST_MESSAGE_BYTES) this.deviceLimit = message.maxSize;
      const isOurs = message.messageId === this.messageId;
      if (isOurs && isReport(message, packet.plaintext)) this.progress = 'reported';
    }
  };
}

function isReport({ bytes, dataOffset }: V3Message, plaintext?: Uint8Array): boolean {
  const reader = plaintext ? new BerReader(plaintext) : new BerReader(bytes, dataOffset);
  return ifValid(() => readScopedPdu(reader, []))?.pdu.type === 'Report';
}

function ifValid<Result>(decode: () => Result): Result | undefined {
  try {
    return decode();
  } catch (error) {
    if (error instanceof MibdeckError) return undefined;
    throw error;
  }
}
