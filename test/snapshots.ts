import type { Client } from './client';

export const uploadWalk = (client: Client, content: string | Uint8Array, query = 'name=walk') =>
  client.post(`/api/snapshots/upload?${query}`, new Blob([content as BlobPart]));
