const KEY = 'mibdeck.results-scroll';

/** The row that was at the top when this tab last showed the same rows, so that a reload keeps it. */
export function recallTopRow(subject: string): number {
  const [, row, kept] = /^(\d+) (.*)$/s.exec(sessionStorage.getItem(KEY) ?? '') ?? [];
  return kept === subject ? Number(row) : 0;
}

export function rememberTopRow(subject: string, row: number): void {
  sessionStorage.setItem(KEY, `${row} ${subject}`);
}
