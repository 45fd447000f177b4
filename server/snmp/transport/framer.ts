import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { malformed } from '../ber/reader';
import { TAG } from '../ber/tags';

/** A tag, a length's first byte, and as many more as that byte can announce. */
const LONGEST_HEADER = 2 + 0x7f;

/** Cuts a stream into messages by their BER lengths (RFC 3430 §2.1). */
export class Framer {
  private parts: Buffer[] = [];
  private held = 0;
  /** The length of the message being gathered, once its header is whole. */
  private length: number | undefined;

  /** With `skipsJunk`, what cannot start a message is passed over instead of refused. */
  constructor(private readonly skipsJunk = false) {}

  /** Gives the messages that the chunk completes. After it throws, the stream is of no use. */
  *push(chunk: Buffer): Generator<Buffer> {
    let rest = chunk;
    while (rest.length > 0) {
      if (this.skipsJunk && this.held === 0) {
        const start = rest.indexOf(TAG.sequence);
        if (start < 0) return;
        rest = rest.subarray(start);
      }
      this.length ??= messageLength(
        this.held ? Buffer.concat([...this.parts, rest.subarray(0, LONGEST_HEADER)]) : rest,
      );
      const part = rest.subarray(0, (this.length ?? Infinity) - this.held);
      rest = rest.subarray(part.length);
      this.parts.push(part);
      this.held += part.length;
      if (this.held === this.length) yield this.take();
    }
  }

  private take(): Buffer {
    const message = this.parts.length === 1 ? this.parts[0]! : Buffer.concat(this.parts);
    this.parts = [];
    this.held = 0;
    this.length = undefined;
    return message;
  }
}

/** Nothing while the header is incomplete. */
function messageLength(start: Buffer): number | undefined {
  if (start[0] !== TAG.sequence) throw malformed(0, 'it does not start with a SEQUENCE');
  const first = start[1];
  if (first === undefined) return undefined;
  if (first < 0x80) return 2 + first;
  if (first === 0x80) throw malformed(1, 'its length is indefinite');
  const header = 2 + (first & 0x7f);
  if (start.length < header) return undefined;
  const bytes = header + start.subarray(2, header).reduce((sum, byte) => sum * 256 + byte, 0);
  const limit = LIMITS.streamMessageBytes;
  if (bytes > limit) throw new MibdeckError('message-too-large', { bytes, limit });
  return bytes;
}
