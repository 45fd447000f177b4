import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import { clientMessageSchema, serverMessageSchema } from '@/lib/api/socket';
import { startConsole } from '../console';
import type { Description } from './contract';

export const DESCRIPTION_FILES = {
  openapi: fileURLToPath(new URL('../../docs/api/openapi.json', import.meta.url)),
  websocket: fileURLToPath(new URL('../../docs/api/websocket.json', import.meta.url)),
};

export function committedDescription(): Description {
  const read = (file: string) => JSON.parse(readFileSync(file, 'utf8'));
  return { openapi: read(DESCRIPTION_FILES.openapi), websocket: read(DESCRIPTION_FILES.websocket) };
}

export async function currentDescription(): Promise<Description> {
  const server = await startConsole({ demo: false, adminPassword: undefined });
  try {
    const { status, body, text } = await server.client().get('/api/openapi.json');
    if (status !== 200) throw new Error(`Describing the API gave ${status}: ${text}`);
    const websocket = {
      client: z.toJSONSchema(clientMessageSchema, { io: 'input' }),
      server: z.toJSONSchema(serverMessageSchema),
    };
    return {
      openapi: body,
      websocket: JSON.parse(JSON.stringify(websocket)),
    };
  } finally {
    await server.close();
  }
}
