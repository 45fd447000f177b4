import { splitAddress } from '@/lib/address';
import type { User } from '@/lib/api/account';
import { agentInputSchema } from '@/lib/api/agents';
import type { CommandPlan } from '@/lib/api/commands';
import { NAME_LENGTH } from '@/lib/api/text';
import { hasCode, MibdeckError } from '@/lib/errors';
import { hasRole } from '@/lib/roles';
import type { Agents } from '../agents/agents';
import type { Library } from '../library/library';
import { readCommand } from './read-command';

const AGENTS_COMPARED = 200;
const AGENTS_OFFERED = 5;

/** Turns a pasted command into an operation on an unsaved profile. It sends nothing itself. */
export class Commands {
  constructor(
    private readonly agents: Agents,
    private readonly library: Library,
  ) {}

  async plan(user: User, text: string): Promise<CommandPlan> {
    const { plan, profile } = readCommand(this.library.mib, text);
    if (!profile) return plan;
    const { settings, secrets } = profile;
    if (!hasRole(user, 'operator')) {
      if (plan.action === 'set') throw new MibdeckError('not-allowed', { role: 'operator' });
      return { ...plan, offers: await this.agentsAt(user, settings.address) };
    }
    const name = settings.address.slice(0, NAME_LENGTH);
    const input = agentInputSchema.safeParse({ ...settings, secrets, name, sharing: 'private' });
    if (!input.success) {
      throw refusal(input.error.issues.map(({ path, message }) => [String(path.at(-1)), message]));
    }
    try {
      return { ...plan, agentId: await this.agents.holdUnsaved(user, input.data) };
    } catch (error) {
      throw hasCode(error, 'invalid-input') ? refusal(Object.entries(error.details.fields)) : error;
    }
  }

  private async agentsAt(user: User, address: string): Promise<CommandPlan['offers']> {
    const search = placeOf(address);
    const { agents } = await this.agents.list(user, { search, limit: AGENTS_COMPARED });
    return agents
      .filter((agent) => placeOf(agent.address) === search)
      .slice(0, AGENTS_OFFERED)
      .map(({ id, name }) => ({ id, name }));
  }
}

function placeOf(address: string): string {
  return splitAddress(address).location.toLowerCase().replace(/:161$/, '');
}

const FLAG_OF_FIELD: Readonly<Record<string, string>> = {
  readCommunity: '-c',
  securityName: '-u',
  authPassphrase: '-A',
  privPassphrase: '-X',
  timeoutMs: '-t',
  retries: '-r',
};

/** There is no form here whose fields could be marked. */
function refusal(faults: [field: string, message: string][]): MibdeckError {
  const sentences = faults.map(([path, message]) => {
    const field = path.replace('secrets.', '');
    return `${FLAG_OF_FIELD[field] ?? field}: ${message}`;
  });
  return new MibdeckError('bad-command', { reason: sentences.join(' ') });
}
