export interface WatchPollRecord {
  key: string;
  startedAt: number;
  /** Of the replica that is polling now. */
  replicaId: string | null;
  /** JSON: the latest poll that has ended. */
  poll: string | null;
}

/** What each poll changes. All but the time are JSON. */
export interface WatchProgress {
  series: string;
  recent: string;
  /** Zero before the first poll. */
  polledAt: number;
  problem: string | null;
}

export interface WatchRecord extends WatchProgress {
  id: string;
  name: string;
  agentId: string;
  /** As it was saved, for when the agent is gone. */
  agentName: string;
  /** JSON. */
  oids: string;
  intervalSeconds: number;
  /** Its keeper, with whose access it polls. */
  userId: string;
  savedBy: string;
  savedAt: string;
  paused: number;
}

export interface SampleRecord {
  at: number;
  follows: number;
  restarted: number;
  /** Little-endian doubles, in the order of the watch's series. */
  figures: Uint8Array;
}

export interface WatchTables {
  watch: WatchRecord;
  watchSample: SampleRecord & { watchId: string };
  watchPoll: WatchPollRecord;
}
