import { z } from 'zod';
import { SECURITY_LEVELS } from '../security';

export const packetSchema = z
  .object({
    number: z.int().describe('Its place among all the packets, kept or not, from 1.'),
    direction: z.enum(['sent', 'received']).optional(),
    peer: z.string().optional().describe('The other end, or both ends of a pasted frame.'),
    atMs: z.number().optional().describe('Time from the start of the run.'),
    size: z.int(),
    pastedAt: z.int().optional().describe('Its offset in what was pasted, if bytes precede it.'),
    version: z.enum(['1', '2c', '3']).optional(),
    level: z.enum(SECURITY_LEVELS).optional(),
    pduType: z.string().optional(),
    id: z.int().optional().describe('What pairs a reply: the message ID, or else the request ID.'),
    errorStatus: z.string().optional(),
    maxRepetitions: z.int().optional(),
    varbinds: z.int().optional(),
    firstOid: z.string().optional().describe('The first varbind, by name where there is one.'),
    replyTo: z.int().optional().describe('The number of the request that it answers.'),
    roundTripMs: z.number().optional(),
    retry: z.int().optional().describe('Which retry of an unanswered request it is, from 1.'),
    fault: z
      .object({ offset: z.int(), reason: z.string() })
      .optional()
      .describe('Where it first fails to be SNMP, counted from the start of the message.'),
  })
  .meta({ id: 'Packet' });

export const packetListSchema = z
  .object({
    packets: z.array(packetSchema),
    total: z.int().describe('Packets seen. Past the limit, the first and the last are kept.'),
  })
  .meta({ id: 'PacketList' });

const packetFieldSchema = z
  .object({
    depth: z.int(),
    label: z.string().describe('What it means in SNMP.'),
    type: z.string().optional().describe('Its BER type. Bytes that are not an element have none.'),
    start: z.int(),
    contents: z.int().describe('Where its tag and length end.'),
    end: z.int(),
    value: z.string(),
    raw: z.string().optional().describe('The number or OID, where the value puts it into words.'),
    masked: z.boolean().optional(),
    quirks: z.array(z.string()).optional().describe('Codes of the faults tolerated in it.'),
  })
  .meta({ id: 'PacketField' });

export const packetContentsSchema = z
  .object({
    hex: z.string().describe('Decrypted, with 2a in place of each byte of a secret.'),
    masks: z.array(z.tuple([z.int(), z.int()])).describe('Where those are, as start and end.'),
    fields: z.array(packetFieldSchema).describe('The BER tree, each field before those in it.'),
  })
  .meta({ id: 'PacketContents' });

export const pastedHexSchema = z.object({ text: z.string() }).meta({ id: 'PastedHex' });

export const decodedHexSchema = z
  .object({ packets: z.array(packetSchema.extend(packetContentsSchema.shape)) })
  .meta({ id: 'DecodedHex' });

export type PacketSummary = z.infer<typeof packetSchema>;
export type PacketList = z.infer<typeof packetListSchema>;
export type PacketField = z.infer<typeof packetFieldSchema>;
export type PacketContents = z.infer<typeof packetContentsSchema>;
export type DecodedHex = z.infer<typeof decodedHexSchema>;
