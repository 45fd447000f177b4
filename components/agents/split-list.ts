/** The entries of a list as it is typed, with commas between or one on each line. */
export function splitList(text: string): string[] {
  return text.split(/[,\n]/).filter((entry) => entry.trim());
}
