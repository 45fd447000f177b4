import { isWholeNumber } from '../setting';

export const isPort = (text: string): boolean => isWholeNumber(text, 65_535);

/** An IPv6 address may be written as in a URL. */
export const withoutBrackets = (host: string): string => host.replace(/^\[(.+)\]$/, '$1');
