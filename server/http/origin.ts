/**
 * Whether a browser sent the request from another site's page. Programs send no Origin.
 * The scheme is not compared, since a proxy in front may speak TLS.
 */
export function isCrossOrigin(origin: string | undefined, host: string | undefined): boolean {
  if (origin === undefined) return false;
  const source = URL.parse(origin);
  if (!source || !host) return true;
  return source.host !== URL.parse(`${source.protocol}//${host}`)?.host;
}
