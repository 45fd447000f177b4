import type { LIMITS } from '@/lib/limits';

export type LimitName = keyof typeof LIMITS;

/** A file under server/, words of a test's title, and the limits that the test goes past. */
const TESTS: [string, string, ...LimitName[]][] = [
  ['snmp/session/dispatcher', 'are refused when too large for a datagram', 'datagramBytes'],
  ['snmp/session/dispatcher', 'with at most 8 in flight across sessions', 'inFlightPerDevice'],
  ['snmp/transport/framer', 'a message over the limit is refused', 'streamMessageBytes'],
  ['snmp/ber/element', 'bounds nesting and the number of elements', 'berNesting', 'berElements'],
  ['snmp/message/quirks', 'skips one of more than 256', 'receivedArcs'],
  ['snmp/walk/pace', 'stops fetching ahead of a reader', 'walkAheadVarbinds'],
  ['mib/load', 'an oversized file are each reported', 'mibFileBytes'],
  ['mib/parse/faults', 'a flood of faults is cut short', 'mibFindings'],
  ['mib/cache/load-cached', 'the cache keeps to its limit', 'mibCacheEntries'],
  ['agent/listen', 'closes the quietest connection', 'agentConnections'],
  [
    'agent/daemon/handlers',
    'a flood is refused past the limit',
    'trapHandlersRunning',
    'trapHandlersWaiting',
  ],
  ['agent/daemon/handlers', 'is logged with its line', 'trapHandlerMs'],
  ['agent/agentx/codec', 'a PDU over the limit is refused', 'agentxPduBytes'],
  ['agent/agentx/master', 'limits hold', 'agentxSessions', 'agentxSubtrees', 'agentxUnreadBytes'],
  ['agent/agentx/master', 'stays silent three times', 'agentxTimeouts'],
  ['store/forwarding/forwarding', 'bounds a queue', 'forwardQueue'],
  [
    'services/accounts/accounts',
    'strangers cannot lock a person out',
    'attemptsPerName',
    'attemptsPerNameAndAddress',
    'attemptWindowMs',
  ],
  ['services/commands/commands', 'unsaved profiles are bounded', 'unsavedAgents'],
  ['services/fleet/places', 'places for sending a table', 'fleetFlowingTables'],
  [
    'services/traps/receive/write-queue',
    'what there is no room for is dropped',
    'trapQueue',
    'trapQueueBytes',
  ],
  ['services/traps/forward/turn', 'gives up what is too old', 'forwardAgeMs'],
  ['services/traps/forward/turn', 'doubles the wait', 'forwardBackoffMs'],
  [
    'services/watches/history',
    'stays within its limits',
    'watchPolls',
    'watchFigures',
    'watchDays',
  ],
  ['http/socket/sockets', 'one past the size limit closes the socket', 'socketMessageBytes'],
  ['http/socket/sockets', 'a socket holds a limited number of views', 'viewsPerSocket'],
  ['http/routes/devices/changes', 'a lost lock is tried again', 'lockTries'],
  ['http/routes/runs/runs', 'at the limit', 'runDurationMs'],
  ['http/routes/runs/runs', 'a run is deleted once its time is up', 'runRetentionMs'],
  ['http/routes/devices/tables', "holds one of a user's places", 'tableReadsPerUser'],
  ['http/routes/devices/fleet', 'what cannot be asked is refused', 'fleetAgents'],
  ['http/routes/devices/fleet', 'a job fails at the limit on its answers', 'fleetBytes'],
  ['http/routes/devices/fleet', 'a get gives each agent a row', 'fleetBatch'],
  ['http/routes/accounts/people', 'expires, and takes its socket with it', 'accessCheckMs'],
  ['http/routes/accounts/sso', 'and not late', 'signOnMs'],
  ['http/routes/traps/traps', 'only the latest are kept', 'trapsKept'],
  ['http/routes/devices/watches', 'what is no number, or too much', 'watchSeries'],
];

/** The limits that ordinary tests try already, some of them at a lower bound. */
export const BORROWED = TESTS.map(([file, title, ...limits]) => ({
  file: `server/${file}.test.ts`,
  title,
  limits,
}));
