import {
  createSerializer,
  parseAsBoolean,
  parseAsInteger,
  parseAsString,
  parseAsStringLiteral,
} from 'nuqs';
import { DEMO_AGENT_ID } from '@/lib/api/agents';
import type { Run } from '@/lib/api/runs';
import { RUN_VIEWS } from '../runs/view-switch';

/** What Browse keeps in its URL. Defaults are written out too, so that a link means one thing. */
export const BROWSE_PARAMS = {
  agent: parseAsString.withDefault(DEMO_AGENT_ID).withOptions({ clearOnDefault: false }),
  oid: parseAsString.withDefault('mib-2').withOptions({ clearOnDefault: false }),
  run: parseAsString,
  table: parseAsString,
  filter: parseAsString.withDefault(''),
  find: parseAsString,
  capture: parseAsBoolean.withDefault(false),
  view: parseAsStringLiteral(RUN_VIEWS).withDefault('rows'),
  output: parseAsString.withDefault(''),
  packet: parseAsInteger,
  /** The step of the demo's tour, from 1. */
  tour: parseAsInteger,
};

export type BrowseChanges = Partial<
  Record<'agent' | 'oid' | 'run' | 'table' | 'filter', string | null>
>;

/** A link to Browse. `search` is a query string to start from. */
export function browseHref(changes: BrowseChanges, search = ''): string {
  return createSerializer(BROWSE_PARAMS)(search ? `/browse?${search}` : '/browse', changes);
}

export function runHref({ id, agentId, oids }: Run): string {
  return browseHref({ agent: agentId, oid: oids.join(' '), run: id });
}
