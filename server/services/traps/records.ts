import type { Trap, TrapDetail } from '@/lib/api/traps';
import { arcsOf, formatOid, type Oid } from '@/lib/oid';
import { describeVarbind } from '@/server/mib/display/describe';
import { describeDuration } from '@/server/mib/display/time';
import { describeOid } from '@/server/mib/display/value';
import { type Mib, nodeAt } from '@/server/mib/tree';
import { decodeVarbinds } from '@/server/snmp/message/varbind-chunk';
import { folded } from '@/server/store/text';
import type { TrapRow } from '@/server/store/traps/traps';
import { FOR_ADMINS, FOR_EVERYONE, type TrapRecord } from '@/server/store/traps/tables';
import type { Arrival, MatchedAgent } from './arrival';

/** A search looks at this much of a notification. */
const WORDS_LENGTH = 4096;

/** An entry of the list, with all that was folded into it. */
export interface Tally {
  id: string;
  position: string;
  count: number;
  firstAt: number;
  /** The latest times, newest first. */
  times: number[];
}

interface Details
  extends
    Pick<Arrival, 'transport' | 'sourcePort' | 'uptime' | 'securityName' | 'securityLevel'>,
    Pick<Arrival, 'engineId' | 'contextName' | 'enterprise'>,
    Pick<Tally, 'firstAt' | 'times'> {
  /** As it was then, for a profile that is gone. */
  agent?: Pick<MatchedAgent, 'name' | 'charset'>;
}

export function toRecord(
  mib: Mib,
  { arrival, packed, isOpen }: { arrival: Arrival; packed: Uint8Array; isOpen: boolean },
  { id, position, count, firstAt, times }: Tally,
): TrapRecord {
  const { agent, transport, sourcePort, uptime } = arrival;
  const { securityName, securityLevel, engineId, contextName, enterprise } = arrival;
  const details: Details = {
    agent: agent && { name: agent.name, charset: agent.charset },
    firstAt,
    times,
    transport,
    sourcePort,
    uptime,
    securityName,
    securityLevel,
    engineId,
    contextName,
    enterprise,
  };
  return {
    id,
    position,
    count,
    agentId: agent?.id ?? (isOpen ? FOR_EVERYONE : FOR_ADMINS),
    kind: arrival.kind,
    version: arrival.version,
    source: arrival.source,
    origin: arrival.origin ?? null,
    oid: `${formatOid(arrival.trapOid)}.`,
    words: wordsOf(mib, arrival),
    details: JSON.stringify(details),
    varbinds: packed,
    acknowledgedAt: null,
    acknowledgedBy: null,
  };
}

/** OIDs stand between dots, so that a name from a module loaded later can be found by its OID. */
function wordsOf(mib: Mib, arrival: Arrival): string {
  const { trapOid, agent, source, origin = '', securityName = '', varbinds } = arrival;
  const module = nodeAt(mib, trapOid)?.module ?? '';
  let text = `${module}::${describeOid(mib, trapOid)} .${formatOid(trapOid)}. `;
  text += `${agent?.name ?? ''} ${source} ${origin} ${securityName}`;
  for (const varbind of varbinds) {
    if (text.length > WORDS_LENGTH) break;
    const { name, index, oid, value } = describeVarbind(mib, varbind, agent);
    text += ` ${name}.${index} .${oid}. ${value}`;
  }
  return folded(text.slice(0, WORDS_LENGTH));
}

const iso = (ms: number): string => new Date(ms).toISOString();

/** Names and values are those of the MIBs as they are now. */
export function toTrap(mib: Mib, row: TrapRow, mostVarbinds = Infinity): Trap {
  const { id, position, count, kind, version, source, acknowledgedAt, acknowledgedBy } = row;
  const details = JSON.parse(row.details) as Details;
  const agent = row.agentSettings
    ? (JSON.parse(row.agentSettings) as Details['agent'])
    : details.agent;
  const oid = oidOf(row);
  const varbinds = decodeVarbinds(row.varbinds);
  return {
    id,
    position,
    count,
    kind,
    version,
    source,
    origin: row.origin ?? undefined,
    firstAt: iso(details.firstAt),
    lastAt: iso(details.times[0] ?? details.firstAt),
    agent: agent && { id: row.agentId, name: agent.name },
    oid: formatOid(oid),
    name: describeOid(mib, oid),
    module: nodeAt(mib, oid)?.module,
    varbinds: varbinds
      .slice(0, mostVarbinds)
      .map((varbind, at) => ({ position: at, ...describeVarbind(mib, varbind, agent) })),
    varbindCount: varbinds.length,
    acknowledged: acknowledgedAt ? { at: acknowledgedAt, by: acknowledgedBy ?? '' } : undefined,
  };
}

export function toDetail(mib: Mib, row: TrapRow): TrapDetail {
  const details = JSON.parse(row.details) as Details;
  const { agent: _agent, firstAt: _firstAt, times, uptime, enterprise, ...rest } = details;
  return {
    ...toTrap(mib, row),
    ...rest,
    description: nodeAt(mib, oidOf(row))?.description,
    enterprise: enterprise && { oid: formatOid(enterprise), name: describeOid(mib, enterprise) },
    uptime: { ticks: uptime, text: describeDuration(uptime) },
    occurrences: times.map(iso),
  };
}

/** It is stored with a closing dot, so that a subtree is a prefix. */
function oidOf({ oid }: TrapRecord): Oid {
  return arcsOf(oid.slice(0, -1));
}
