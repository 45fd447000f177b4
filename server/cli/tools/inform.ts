import { run as notify } from './trap';

export const run = (args: string[]): Promise<number> => notify(args, 'inform');
