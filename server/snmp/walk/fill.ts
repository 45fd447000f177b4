import type { AgentMemory } from '../session/memory';
import type { Step } from './step';

/** The first reply is small, so that it comes soon and shows what the link alone takes. */
export const FIRST_REPETITIONS = 10;

/** The most that a message needs beside its varbinds, give or take a long name. */
const ENVELOPE_BYTES = { community: 48, v3: 150 };
/** A request asks for at most this many times what a reply has held. */
const GROWTH = 6;
/** Aims this far below a full frame, or this far above it where the device cuts replies itself. */
const MARGIN = 0.95;
const SURPLUS = 1.4;

/** Chooses the repetitions that fill a reply without fragmenting it. */
export class Fill {
  /** Varbinds in a recent reply. */
  typical = 1;
  private bytesPerVarbind = 0;
  private most = FIRST_REPETITIONS;
  private readonly envelopeBytes: number;

  constructor(
    private readonly fillBytes: number,
    private readonly timeoutMs: number,
    isV3: boolean,
    private readonly memory: AgentMemory,
  ) {
    this.envelopeBytes = isV3 ? ENVELOPE_BYTES.v3 : ENVELOPE_BYTES.community;
  }

  /** Varbinds differ in size along the tree, so a range gives the size that it met last. */
  repetitions(bytesPerVarbind = this.bytesPerVarbind): number {
    const room =
      (this.fillBytes - this.envelopeBytes) * (this.memory.cutsReplies ? SURPLUS : MARGIN);
    return Math.max(1, Math.min(this.most, Math.floor(room / bytesPerVarbind)));
  }

  /** Learns from a reply, and gives its bytes for each varbind. */
  observe({ varbinds, size, reply }: Step): number {
    const count = varbinds.length;
    const { replyBytes, roundTripMs } = reply;
    const isLast = varbinds.at(-1)?.value.type === 'endOfMibView';
    if (replyBytes > this.fillBytes) this.memory.cutsReplies = false;
    else if (count < size && !isLast) this.memory.cutsReplies ??= true;

    // A slow device is asked for no more than it can gather well within the timeout.
    const inTime = Math.ceil((count * this.timeoutMs) / 2 / roundTripMs);
    const isSlow = roundTripMs > this.timeoutMs / 2 && count > FIRST_REPETITIONS;
    this.most = isSlow ? Math.max(FIRST_REPETITIONS, inTime) : Math.max(this.most, count * GROWTH);

    this.typical += (count - this.typical) / (count > this.typical ? 2 : 8);
    const own = Math.max(replyBytes - this.envelopeBytes, replyBytes / 2) / count;
    this.bytesPerVarbind += (own - this.bytesPerVarbind) / (this.bytesPerVarbind ? 4 : 1);
    return own;
  }
}
