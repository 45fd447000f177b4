export interface PemBlock {
  label: string;
  /** The block alone, with plain line ends. */
  text: string;
}

/** Finds the blocks in a file as people save it: with any line ends, indented, among other text. */
export function pemBlocks(file: string): PemBlock[] {
  const blocks: PemBlock[] = [];
  let begun: RegExpExecArray | undefined;
  for (const marker of file.matchAll(/-----(BEGIN|END) ([A-Z\d ]{1,40})-----/g)) {
    const label = marker[2]!;
    if (marker[1] === 'END' && begun?.[2] === label) {
      const body = file.slice(begun.index + begun[0].length, marker.index).trim();
      // Only an encrypted key has headers. Elsewhere a space is a line end that a paste has lost.
      const lines = body.split(body.includes(':') ? /\r\n?|\n/ : /\s+/).map((line) => line.trim());
      blocks.push({ label, text: [begun[0], ...lines, marker[0], ''].join('\n') });
    }
    begun = marker[1] === 'BEGIN' ? marker : undefined;
  }
  return blocks;
}

export function privateKeyBlock(file: string): PemBlock | undefined {
  return pemBlocks(file).find(({ label }) => label.endsWith('PRIVATE KEY'));
}
