import type { FleetJob } from '@/lib/api/fleet';

export interface FleetJobRecord {
  id: string;
  userId: string;
  startedBy: string;
  /** JSON, as is `problem`. */
  plan: string;
  state: FleetJob['state'];
  problem: string | null;
  startedAt: string;
  endedAt: string | null;
  agents: number;
  answers: number;
  bytes: number;
}

export interface FleetAnswerRecord {
  agentId: string;
  /** 1 or 0. */
  failed: number;
  bytes: number;
  /** JSON. */
  answer: string;
}

export interface FleetTables {
  fleetJob: FleetJobRecord;
  fleetAgent: { jobId: string; agentId: string; name: string; position: number };
  /** `number` counts a job's answers from 1, in the order of their commits. */
  fleetAnswer: FleetAnswerRecord & { jobId: string; number: number };
}
