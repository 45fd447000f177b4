import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { decodeHead } from './decode';
import { HEADER_BYTES } from './pdu';

/** Cuts a stream into PDUs by the lengths in their headers. */
export class AgentxFramer {
  private parts: Buffer[] = [];
  private held = 0;
  private needed = HEADER_BYTES;

  /** Gives the PDUs that the chunk completes. After it throws, the stream is of no use. */
  *push(chunk: Buffer): Generator<Buffer> {
    this.parts.push(chunk);
    this.held += chunk.length;
    while (this.held >= this.needed) {
      const all = this.parts.length === 1 ? this.parts[0]! : Buffer.concat(this.parts);
      const bytes = HEADER_BYTES + decodeHead(all).payloadBytes;
      const limit = LIMITS.agentxPduBytes;
      if (bytes > limit) throw new MibdeckError('message-too-large', { bytes, limit });
      if (all.length < bytes) {
        this.parts = [all];
        this.needed = bytes;
        return;
      }
      this.parts = all.length > bytes ? [all.subarray(bytes)] : [];
      this.held = all.length - bytes;
      this.needed = HEADER_BYTES;
      yield all.subarray(0, bytes);
    }
  }
}
