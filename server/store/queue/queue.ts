export interface Job<Data = unknown> {
  /** While a job with this key waits or runs, sending another does nothing. */
  key: string;
  /** Small JSON: ids, and never a secret. */
  data: Data;
}

export interface TakenJob extends Job {
  /** Names this taking of the job, so that a replica that lost it cannot end it for another. */
  claim: string;
}

/** The jobs of one queue, as one replica sees them. */
export interface QueueStore {
  add(jobs: readonly Job[]): Promise<void>;
  /** Whether they wait or run. */
  remove(keys: readonly string[]): Promise<void>;
  /** Claims up to `most` waiting jobs, oldest first. */
  take(most: number): Promise<TakenJob[]>;
  finish(claim: string): Promise<void>;
  /** Lets these wait again. */
  release(claims: readonly string[]): Promise<void>;
  /** Releases the jobs of replicas that are no longer up, and tells whether there were any. */
  releaseAbandoned(): Promise<boolean>;
  /** This replica's. */
  claims(): Promise<string[]>;
  /** How many jobs each replica would hold if all were spread evenly. */
  evenShare(): Promise<number>;
}

export type OpenQueue = (name: string, replicaId: string) => Promise<QueueStore>;
