/** V8 would keep a whole file, and move it at each collection, for the sake of one slice of it. */
export function copyOf(slice: string): string {
  return [slice.charAt(0), slice.slice(1)].join('');
}
