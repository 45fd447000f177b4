import type { ModuleOrigin } from '@/lib/api/library';

export const ORIGIN_NAMES: Record<ModuleOrigin, string> = {
  base: 'Built in',
  folder: 'Folder',
  fetched: 'Fetched',
  uploaded: 'Uploaded',
};
