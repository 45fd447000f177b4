/** A link to a module's page, with its source at a line or at the definition of a name. */
export function moduleHref(module: string, place: { line?: number; at?: string } = {}): string {
  const path = `/mibs/${encodeURIComponent(module)}`;
  if (place.line !== undefined) return `${path}?line=${place.line}`;
  return place.at === undefined ? path : `${path}?${new URLSearchParams({ at: place.at })}`;
}
