import { hashPassword, verifyPassword } from 'better-auth/crypto';
import type { PasswordChange, SignIn } from '@/lib/api/account';
import { fieldFault, MibdeckError } from '@/lib/errors';
import type { AccountStore } from '@/server/store/accounts/accounts';
import type { StoredPerson } from '@/server/store/accounts/people';
import type { Audit } from '../audit/audit';
import type { Events } from '../events/events';
import { admitExternal, type ExternalIdentity } from '../people/external';
import type { People } from '../people/people';
import type { Attempts } from './attempts';
import type { Auth } from './auth';
import { recordRefusal } from './refusals';
import { cookiesOf, type Peer, type SignedIn, toUser, type UserSession } from './session';

interface AccountsParts {
  auth: Auth;
  store: AccountStore;
  people: People;
  attempts: Attempts;
  audit: Audit;
  events: Events;
}

/** Signing in and out, and the sessions in between. */
export class Accounts {
  constructor(private readonly parts: AccountsParts) {}

  async signIn({ username, password }: SignIn, peer: Peer): Promise<SignedIn> {
    const { store, attempts } = this.parts;
    const person = await store.people.find('username', username);
    return attempts.limit({ address: peer.address, target: person ?? { username } }, async () => {
      const matches = await this.isPassword(person?.id, password);
      if (!person || !matches) return this.refuse('wrong-credentials', person, peer);
      return this.admit(person, 'password', peer);
    });
  }

  async signInExternal(identity: ExternalIdentity, peer: Peer): Promise<SignedIn> {
    return this.admit(await admitExternal(this.parts, identity), 'single sign-on', peer);
  }

  /** Starts a session for someone who has proved who they are. */
  async admit(person: StoredPerson, method: string, peer: Peer): Promise<SignedIn> {
    const { auth, store, audit } = this.parts;
    if (person.disabled) return this.refuse('account-disabled', person, peer);
    const { headers } = await auth.api.startSession({
      body: { userId: person.id },
      returnHeaders: true,
    });
    // A reset that came while the password was being checked must not be outlived.
    if ((await store.people.find('id', person.id))?.accessEpoch !== person.accessEpoch) {
      await auth.api.signOut({ headers: new Headers({ cookie: headers.getSetCookie()[0] ?? '' }) });
      throw new MibdeckError('not-signed-in');
    }
    await store.people.update(person.id, { signedInAt: new Date().toISOString() });
    const user = toUser(person);
    await audit.record({ user, action: 'sign-in', details: { method, address: peer.address } });
    return { user, cookies: cookiesOf(headers, peer.secure) };
  }

  /** Renewing extends the session, and is for callers that can send the new cookie back. */
  async findSession(
    cookie = '',
    { renew = false, secure = false } = {},
  ): Promise<UserSession | undefined> {
    const { headers, response } = await this.parts.auth.api.getSession({
      headers: new Headers({ cookie }),
      query: { disableRefresh: !renew },
      returnHeaders: true,
    });
    const person = response && (await this.parts.store.people.find('id', response.user.id));
    if (!response || !person || person.disabled) return undefined;
    const { accessEpoch } = person;
    return {
      id: response.session.id,
      user: toUser(person),
      accessEpoch,
      cookies: cookiesOf(headers, secure),
    };
  }

  /** Gives the Set-Cookie values that clear the browser's cookie. */
  async signOut({ id, user }: UserSession, cookie: string, { secure }: Peer): Promise<string[]> {
    const { auth, audit, events } = this.parts;
    const { headers } = await auth.api.signOut({
      headers: new Headers({ cookie }),
      returnHeaders: true,
    });
    await events.publish('access-changed', { sessionId: id });
    await audit.record({ user, action: 'sign-out' });
    return cookiesOf(headers, secure);
  }

  /** Ends the person's other sessions. */
  async changePassword(
    session: UserSession,
    change: PasswordChange,
    { address }: Peer,
  ): Promise<void> {
    const { store, people, attempts, audit, events } = this.parts;
    const { user } = session;
    const event = {
      user,
      action: 'person.password-changed',
      subject: { id: user.id, name: user.username },
    };
    if ((await people.get(user.id)).external) throw new MibdeckError('external-account');
    await attempts.limit({ address, target: user }, async () => {
      if (await this.isPassword(user.id, change.current)) return;
      await audit.record({ ...event, outcome: 'refused', details: { address } });
      throw fieldFault('current', 'That is not your password.');
    });
    const hash = await hashPassword(change.password);
    await store.exclusively(async (locked) => {
      if (!(await locked.people.hasSession(session.id))) throw new MibdeckError('not-signed-in');
      await locked.people.setPasswordHash(user.id, hash);
      await locked.people.endSessions(user.id, session.id);
    });
    await events.publish('access-changed', { userId: user.id });
    await audit.record(event);
  }

  /** Takes as long without an account as with one. */
  private async isPassword(userId: string | undefined, password: string): Promise<boolean> {
    const { people } = this.parts.store;
    const hash = await people.passwordHash(userId ?? '');
    if (!userId || !hash) return hashPassword(password).then(() => false);
    return (
      (await verifyPassword({ hash, password })) && hash === (await people.passwordHash(userId))
    );
  }

  private async refuse(
    reason: 'wrong-credentials' | 'account-disabled',
    person: StoredPerson | undefined,
    peer: Peer,
  ): Promise<never> {
    await recordRefusal(this.parts.audit, reason, peer.address, person);
    throw new MibdeckError(reason);
  }
}
