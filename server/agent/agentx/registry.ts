import { LIMITS } from '@/lib/limits';
import { isException } from '@/lib/value';
import type { Tree } from '../context/tree';
import { Capabilities, type AddCapability } from './capabilities';
import { Indexes } from './indexes';
import { passOn, type SubagentNotification } from './notify';
import type { Outcome, Pdu } from './pdu';
import { formatRegion, Registrations } from './registrations';
import type { Session } from './session';

export interface RegistryParts {
  tree: Tree;
  system: { uptime(): number; addCapability: AddCapability };
  /** Hands a subagent's notification to the agent's receivers. */
  notify(notification: SubagentNotification): void;
  log(line: string): void;
}

/** For each session. A whole snmpd asks for dozens of objects that the agent keeps to itself. */
const LOGGED_REFUSALS = 5;

/** What sessions hold in the agent, across all sockets, and the PDUs that change it. */
export class Registry {
  private readonly registrations: Registrations;
  private readonly indexes: Indexes;
  private readonly capabilities: Capabilities;
  /** For each open session, how many of its registrations were refused. */
  private readonly refusals = new Map<number, number>();
  private lastSessionId = 0;

  constructor(private readonly parts: RegistryParts) {
    const { tree, system } = parts;
    this.registrations = new Registrations(tree);
    this.indexes = new Indexes((instance) => !isException(tree.base.get(instance)));
    this.capabilities = new Capabilities((id, text) => system.addCapability(id, text));
  }

  /** The ID for a new session, if there is room for one. */
  admit(): number | undefined {
    if (this.refusals.size >= LIMITS.agentxSessions) return undefined;
    do this.lastSessionId = (this.lastSessionId % 0x7fffffff) + 1;
    while (this.refusals.has(this.lastSessionId));
    this.refusals.set(this.lastSessionId, 0);
    return this.lastSessionId;
  }

  /** RFC 2741 §7.1.8: all that a session held goes with it. */
  release(session: Session): void {
    this.registrations.release(session);
    this.indexes.release(session.id);
    this.capabilities.release(session.id);
    this.refusals.delete(session.id);
  }

  handle(session: Session, pdu: Pdu): Outcome {
    const outcome: Outcome = pdu.context?.length
      ? { error: 'unsupportedContext' }
      : this.carryOut(session, pdu);
    if (pdu.type === 'Register' && outcome.error) {
      this.logRefusal(session, `${formatRegion(pdu.region)} (${outcome.error})`);
    }
    return outcome;
  }

  private carryOut(session: Session, pdu: Pdu): Outcome {
    const { registrations, indexes, capabilities, parts } = this;
    switch (pdu.type) {
      case 'Register':
        return { error: registrations.register(session, pdu.region, pdu.timeoutSeconds * 1000) };
      case 'Unregister':
        return { error: registrations.unregister(session, pdu.region) };
      case 'IndexAllocate':
        return indexes.allocate(session.id, pdu.wanted, pdu.varbinds);
      case 'IndexDeallocate':
        return indexes.deallocate(session.id, pdu.varbinds);
      case 'AddAgentCaps':
        return { error: capabilities.add(session.id, pdu.id, pdu.description) };
      case 'RemoveAgentCaps':
        return { error: capabilities.remove(session.id, pdu.id) };
      case 'Notify':
        return passOn(pdu.varbinds, parts.system.uptime(), parts.notify);
      case 'Ping':
        return {};
      default:
        // Only a master sends the others.
        return { error: 'processingError' };
    }
  }

  private logRefusal({ id, name }: Session, what: string): void {
    const count = (this.refusals.get(id) ?? 0) + 1;
    this.refusals.set(id, count);
    if (count > LOGGED_REFUSALS) return;
    const last = count === LOGGED_REFUSALS ? ' Further refusals are not logged.' : '';
    this.parts.log(`AgentX: ${name} may not register ${what}.${last}`);
  }
}
