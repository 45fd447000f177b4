const HERE = 'http://mibdeck.invalid';
const HOME = '/browse';

/** Where to go after signing in. Anything that could lead to another site gives the home page. */
export function localPath(next: string | null): string {
  if (!next?.startsWith('/') || !URL.canParse(next, HERE)) return HOME;
  const { origin, pathname, search } = new URL(next, HERE);
  return origin === HERE && !pathname.startsWith('//') ? pathname + search : HOME;
}
