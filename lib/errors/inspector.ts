import type { WordingTable } from './wording';

export const inspectorErrors = {} satisfies WordingTable;
