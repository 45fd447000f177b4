import { z } from 'zod';
import { DIAGNOSIS_STEPS } from '../diagnosis';
import { AUTH_PROTOCOLS, PRIV_PROTOCOLS } from '../security';
import { agentInputSchema } from './agents';
import { problemSchema } from './problem';

export const agentTestInputSchema = z
  .object({
    agentId: z.string().optional().describe('Alone, tests that agent as it is saved.'),
    agent: agentInputSchema
      .optional()
      .describe("Settings as typed. With agentId, secrets left out are that agent's."),
    tryAlgorithms: z
      .boolean()
      .optional()
      .describe('On a failure, tries the same phrases with the other algorithms.'),
  })
  .meta({ id: 'AgentTestInput' });

const stepSchema = z.object({
  step: z.enum(DIAGNOSIS_STEPS),
  outcome: z.enum(['passed', 'failed', 'skipped']),
  detail: z.string().optional(),
});

const algorithmsSchema = z.object({
  authProtocol: z.enum(AUTH_PROTOCOLS),
  privProtocol: z.enum(PRIV_PROTOCOLS).optional(),
});

const presentedSchema = z.object({
  kind: z.enum(['certificate', 'hostKey']),
  fingerprint: z.string(),
});

export const agentTestSchema = z
  .object({
    ok: z.boolean(),
    steps: z.array(stepSchema).describe('Those that the settings call for, in order.'),
    roundTripMs: z.number().optional(),
    sysName: z.string().optional(),
    sysDescr: z.string().optional(),
    problem: problemSchema.optional().describe('Why the failed step failed.'),
    canTryAlgorithms: z.boolean(),
    workingAlgorithms: algorithmsSchema.optional(),
    presented: presentedSchema.optional().describe('What the device showed, and was refused.'),
  })
  .meta({ id: 'AgentTest' });

export type AgentTestInput = z.infer<typeof agentTestInputSchema>;
export type AgentTest = z.infer<typeof agentTestSchema>;
export type TestStep = z.infer<typeof stepSchema>;
export type Algorithms = z.infer<typeof algorithmsSchema>;
export type Presented = z.infer<typeof presentedSchema>;
