import { z } from 'zod';
import { LIMITS } from '../limits';

export const pemSchema = z
  .string()
  .max(LIMITS.pemBytes, `This holds at most ${LIMITS.pemBytes / 1024} KiB.`);

export const certificatesInputSchema = z.object({ pem: pemSchema });

const certificateSchema = z
  .object({
    subject: z.string(),
    expiresAt: z.iso.datetime(),
    expired: z.boolean(),
  })
  .meta({ id: 'Certificate' });

export const certificateListSchema = z.object({ certificates: z.array(certificateSchema) });

export type Certificate = z.infer<typeof certificateSchema>;
export type CertificateList = z.infer<typeof certificateListSchema>;
