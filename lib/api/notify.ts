import { z } from 'zod';
import { LIMITS } from '../limits';
import { changeSchema } from './changes';
import { loginSchema, loginSecretsSchema } from './credentials';
import { storableText } from './text';
import { TRAP_KINDS } from './traps';
import { oidTextSchema } from './values';

/** Another receiver of notifications, and how to speak to it. */
export const destinationSchema = loginSchema.extend({
  address: storableText
    .trim()
    .max(512)
    .default('')
    .describe('UDP or TCP. The port defaults to 162.'),
  kind: z.enum(TRAP_KINDS).default('trap'),
});

export const destinationSecretsSchema = loginSecretsSchema.omit({ writeCommunity: true });

export const testNotificationSchema = z
  .object({
    notification: oidTextSchema.describe('A name or an OID.'),
    varbinds: z
      .array(changeSchema)
      .max(LIMITS.oidsPerRequest)
      .default([])
      .describe('Those that follow sysUpTime.0 and snmpTrapOID.0.'),
    checks: z.boolean().default(true).describe("Off, the MIB's ranges and sizes are not checked."),
    to: destinationSchema
      .extend({ secrets: destinationSecretsSchema.default({}) })
      .optional()
      .describe('Left out, it goes to this console. The community is secrets.readCommunity.'),
  })
  .meta({ id: 'TestNotification' });

export const sentSchema = z.object({
  acknowledged: z.boolean().describe('False for a trap, which has no answer.'),
});

export type Destination = z.infer<typeof destinationSchema>;
export type TestNotification = z.infer<typeof testNotificationSchema>;
export type Sent = z.infer<typeof sentSchema>;
