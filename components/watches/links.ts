export const LIVE_PATH = '/watches/live';

/** A live chart of instances or table columns, by name or by number. */
export function watchHref(agentId: string, oids: readonly string[]): string {
  return `${LIVE_PATH}?${new URLSearchParams({ agent: agentId, oid: oids.join(' ') })}`;
}

export const savedWatchHref = ({ id }: { id: string }): string =>
  `/watches/${encodeURIComponent(id)}`;

export const WATCHES = { title: 'Watches', href: '/watches' };
