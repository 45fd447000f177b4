import { z } from 'zod';
import { problemSchema } from './problem';
import { rowPageSchema, rowQuerySchema, runSchema } from './runs';

/** The server closes a socket with this code when its session ends. */
export const SIGNED_OUT_CLOSE_CODE = 4401;

/** Chosen by the client. It names one subscription, and comes back on each message for it. */
const id = z.string().min(1).max(64);

export const clientMessageSchema = z.discriminatedUnion('type', [
  /** Shows a window of a run's rows and keeps it current. Sent again, it moves the window. */
  rowQuerySchema.extend({ type: z.literal('view'), id, runId: z.string().max(64) }),
  z.object({ type: z.literal('close'), id }),
]);

export const serverMessageSchema = z.discriminatedUnion('type', [
  /** `rows` is left out while the window holds what was last sent. */
  rowPageSchema
    .partial({ rows: true })
    .extend({ type: z.literal('view'), id, run: runSchema, filter: z.string() }),
  z.object({ type: z.literal('error'), id: id.optional(), error: problemSchema }),
]);

export type ClientMessage = z.infer<typeof clientMessageSchema>;
export type ServerMessage = z.infer<typeof serverMessageSchema>;
