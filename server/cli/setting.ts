import { MibdeckError } from '@/lib/errors';

export type Environment = Record<string, string | undefined>;

/** `setting` is the flag or the variable, as the user gave it. */
export function refuse(setting: string, reason: string): never {
  throw new MibdeckError('bad-setting', { setting, reason });
}

export function isWholeNumber(text: string, most: number): boolean {
  return /^\d+$/.test(text) && Number(text) <= most;
}
