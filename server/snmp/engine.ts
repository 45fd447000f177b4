import { communitySecurity } from './security/community';
import { usmSecurity, UsmState } from './security/usm/usm';
import { Dispatcher } from './session/dispatcher';
import { Gate } from './session/gate';
import { Session } from './session/session';
import type { Target } from './target';

/** Makes sessions, and holds what they share. A process needs one. It keeps no socket or timer. */
export class Engine {
  private readonly gate = new Gate();
  private readonly usm = new UsmState();

  /** Throws `bad-credentials` at once if they could not work. */
  session(target: Target): Session {
    const { credentials } = target;
    const dispatcher = new Dispatcher(target, this.gate);
    const security =
      credentials.version === '3'
        ? usmSecurity(credentials, dispatcher, this.usm)
        : communitySecurity(credentials, dispatcher);
    return new Session(credentials.version, dispatcher, security);
  }
}
