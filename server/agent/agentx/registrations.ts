import { LIMITS } from '@/lib/limits';
import { formatOid, type Oid } from '@/lib/oid';
import { isEncodable } from '@/server/snmp/ber/contents';
import type { Provider } from '../context/provider';
import type { Writer } from '../context/transaction';
import type { Tree } from '../context/tree';
import type { AgentxError, Region } from './pdu';
import { subagentReads } from './reads';
import type { Session } from './session';
import { subagentWriter } from './writes';

interface Holdings {
  /** One for all its regions, so that a SET reaches it as one TestSet. */
  writer: Writer;
  /** By region, how to unmount each of its subtrees. */
  regions: Map<string, (() => void)[]>;
}

/** The regions that sessions have registered, as mounts in the agent's tree (RFC 2741 §7.1.4). */
export class Registrations {
  private readonly sessions = new Map<Session, Holdings>();
  /** The tree asks for an OID's writer just before a SET, which tells us its region's timeout. */
  private readonly timeouts = new WeakMap<Oid, number>();
  private mounted = 0;

  constructor(private readonly tree: Tree) {}

  /** A range is registered whole, or not at all. */
  register(session: Session, region: Region, timeoutMs: number): AgentxError | undefined {
    if (this.mounted + sizeOf(region) > LIMITS.agentxSubtrees) return 'requestDenied';
    const subtrees = subtreesOf(region);
    if (!subtrees.every(isEncodable)) return 'requestDenied';
    const { writer, regions } = this.holdingsOf(session);
    const provider: Provider = {
      ...subagentReads(session, timeoutMs),
      writerOf: (oid) => {
        this.timeouts.set(oid, timeoutMs || session.timeoutMs);
        return writer;
      },
    };
    const unmounts: (() => void)[] = [];
    for (const subtree of subtrees) {
      const mount = this.tree.mount(subtree, provider, region.priority);
      if (typeof mount === 'string') {
        for (const unmount of unmounts) unmount();
        return mount === 'duplicate' ? 'duplicateRegistration' : 'requestDenied';
      }
      unmounts.push(mount);
    }
    regions.set(keyOf(region), unmounts);
    this.mounted += unmounts.length;
    return undefined;
  }

  unregister(session: Session, region: Region): AgentxError | undefined {
    const { regions } = this.holdingsOf(session);
    const unmounts = regions.get(keyOf(region));
    if (!unmounts) return 'unknownRegistration';
    regions.delete(keyOf(region));
    this.remove(unmounts);
    return undefined;
  }

  release(session: Session): void {
    for (const unmounts of this.holdingsOf(session).regions.values()) this.remove(unmounts);
    this.sessions.delete(session);
  }

  private remove(unmounts: (() => void)[]): void {
    for (const unmount of unmounts) unmount();
    this.mounted -= unmounts.length;
  }

  private holdingsOf(session: Session): Holdings {
    const holdings = this.sessions.get(session) ?? {
      // §7.2.1: a PDU for several regions gets the longest of their timeouts.
      writer: subagentWriter(session, (writes) =>
        writes.reduce((longest, { oid }) => Math.max(longest, this.timeouts.get(oid) ?? 0), 0),
      ),
      regions: new Map(),
    };
    this.sessions.set(session, holdings);
    return holdings;
  }
}

const sizeOf = ({ subtree, range }: Region): number =>
  range ? range.upperBound - subtree[range.position - 1]! + 1 : 1;

function subtreesOf(region: Region): Oid[] {
  const { subtree, range } = region;
  if (!range) return [subtree];
  const at = range.position - 1;
  return Array.from({ length: sizeOf(region) }, (_, step) => subtree.with(at, subtree[at]! + step));
}

/** As RFC 2741 writes one: 1.3.6.1.2.1.2.2.1.[1-22].7. */
export function formatRegion({ subtree, range }: Region): string {
  if (!range) return formatOid(subtree);
  return subtree
    .map((arc, at) => (at === range.position - 1 ? `[${arc}-${range.upperBound}]` : arc))
    .join('.');
}

const keyOf = (region: Region): string => `${formatRegion(region)} ${region.priority}`;
