import { addressAt } from '@/lib/address-range';
import type { User } from '@/lib/api/account';
import { agentInputSchema } from '@/lib/api/agents';
import type { Finding, Sweep, SweepAnswer, SweepChoice, SweepSaving } from '@/lib/api/sweeps';
import { hasCode } from '@/lib/errors';
import { plainAddress } from '@/lib/networks';
import { parseAddress } from '@/server/snmp/transport/address';
import type { AgentRecord } from '@/server/store/agents/tables';
import type { Agents } from '../agents/agents';
import { TimeSlices } from '../time-slices';
import { profileAddress, rangeOf } from './range';

/** Leaves room, within the longest name, for an address. */
const SHORT_NAME_LENGTH = 48;
const NAME_LENGTH = 100;

/** Matches what a sweep found with the profiles that exist, and makes those that do not. */
export class Adoption {
  private readonly slices = new TimeSlices();

  constructor(private readonly agents: Agents) {}

  /** Profiles that give a host name are not looked up, and so not matched. */
  async recognise(user: User, sweep: Sweep, findings: Finding[]): Promise<SweepAnswer[]> {
    if (findings.length === 0) return [];
    // The addresses of a range nearly always begin alike, which spares reading every profile.
    const range = rangeOf(sweep.input);
    const [first, last] = [0, sweep.total - 1].map((at) => addressAt(range, at).split('.'));
    const differs = first!.findIndex((part, at) => part !== last![at]);
    const search = range.bytes === 4 ? first!.slice(0, differs).join('.') : ':';

    const known = new Map<string, SweepAnswer['agent']>();
    for (const { id, name, address } of (await this.agents.list(user, { search })).agents) {
      const endpoint = parseAddress(address);
      if (endpoint.transport !== 'udp') continue;
      const host = plainAddress(endpoint.host);
      if (host) known.set(profileAddress(host, endpoint.port), { id, name });
    }
    return findings.map((finding) => ({ ...finding, agent: known.get(finding.address) }));
  }

  async adopt(user: User, answers: SweepAnswer[], choice: SweepChoice): Promise<SweepSaving> {
    const { addresses, ...details } = choice;
    const byAddress = new Map(answers.map((answer) => [answer.address, answer]));
    const records = new Map<string, AgentRecord>();
    const saving: SweepSaving = { saved: [], skipped: [] };
    for (const address of new Set(addresses)) {
      const answer = byAddress.get(address);
      const outcome = await this.draft(user, answer, details, records);
      if (typeof outcome === 'string') saving.skipped.push({ address, reason: outcome });
      else {
        records.set(outcome.record.nameKey, outcome.record);
        saving.saved.push({ id: outcome.record.id, name: outcome.name, address });
      }
      await this.slices.share();
    }
    if (records.size > 0) await this.agents.storeChecked([...records.values()]);
    return saving;
  }

  /** Gives the new profile, or why there is none. */
  private async draft(
    user: User,
    answer: SweepAnswer | undefined,
    details: Omit<SweepChoice, 'addresses'>,
    drafted: ReadonlyMap<string, AgentRecord>,
  ): Promise<{ name: string; record: AgentRecord } | string> {
    if (!answer) return 'It did not answer this sweep.';
    if (answer.agent) return `It is the agent ${answer.agent.name} already.`;
    if (!answer.credentialSet) return 'It took none of the credential sets.';
    const { address, name: own, credentialSet } = answer;
    // Devices often leave the factory with one name.
    const names = own
      ? [own.slice(0, NAME_LENGTH), `${own.slice(0, SHORT_NAME_LENGTH)} (${address})`]
      : [address];
    for (const name of names) {
      const given = { ...details, name, address, credentialSetId: credentialSet.id };
      try {
        const record = await this.agents.check(user, agentInputSchema.parse(given));
        if (!drafted.has(record.nameKey)) return { name, record };
      } catch (error) {
        const fields = hasCode(error, 'invalid-input') ? error.details.fields : {};
        if (fields.credentialSetId) return `The credential set ${credentialSet.name} is gone.`;
        if (!fields.name) throw error;
      }
    }
    return 'Another agent has its name.';
  }
}
