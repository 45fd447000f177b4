import type { Compiled } from '../compile/text';

/** Somewhere that modules are fetched from, for the length of one job. */
export interface MibSource {
  /** What to call it. A URL's query may hold a token, so this has none. */
  readonly label: string;
  /** Why it cannot be used at all. Once this is set, it is not asked again. */
  readonly fault: string | undefined;
  /** The files that may hold the module, the likeliest first. */
  candidates(name: string): AsyncIterable<Compiled & { file: string }>;
}
