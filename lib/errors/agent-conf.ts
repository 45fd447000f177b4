import type { WordingTable } from './wording';

export const agentConfErrors = {
  'agent-conf-line': ({ line, reason }: { line: number; reason: string }) => ({
    message: `Line ${line}: ${reason}`,
  }),
  'bad-agent-conf': ({ lines }: { lines: readonly string[] }) => ({ message: lines.join('\n') }),
  'agent-conf-too-large': ({ limit }: { limit: number }) => ({
    message: `The snmpd.conf files, with what they include, are over ${limit} bytes.`,
    hint: 'Import fewer at a time.',
  }),
  'agent-conf-no-logins': ({ reason }: { reason?: string }) => ({
    message: `No agent can be made from this snmpd.conf. ${reason ?? 'It has no community or user that may read.'}`,
    hint: 'A community needs a listen on line with snmpv1 or snmpv2c. A user needs the keys for the seclevel.',
  }),
  'agent-state': ({ path, reason }: { path: string; reason: string }) => ({
    message: `The agent's state in ${path} ${reason}.`,
    hint: 'XDG_STATE_HOME names the folder for it, which the agent must be able to write.',
  }),
  'trap-handlers-busy': ({ limit }: { limit: number }) => ({
    message: `${limit} notifications are waiting for their handlers, so more are dropped.`,
  }),
} satisfies WordingTable;
