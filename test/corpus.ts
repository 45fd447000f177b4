import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const root = process.env.MIBDECK_CORPUS;

/** Whether the outside MIBs and recordings are here. Tests that need them skip otherwise. */
export const hasCorpus = root !== undefined && existsSync(resolve(root, 'mibs'));

export const corpusPath = (...parts: string[]) => resolve(root ?? '', ...parts);
