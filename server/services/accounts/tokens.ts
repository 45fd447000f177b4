import { randomUUID } from 'node:crypto';
import { type ApiToken, apiTokenSchema, type NewToken, type TokenInput } from '@/lib/api/tokens';
import { hasCode, MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { hasRole, SCOPE_ROLES } from '@/lib/roles';
import { DAY_MS } from '@/lib/time';
import { getPerson } from '../people/edits';
import type { PeopleParts } from '../people/people';
import { digestOf, fromNow, mintToken } from './random-token';
import { toUser, type UserSession } from './session';

/** Lets a scanner for leaked secrets know one when it sees it. */
const PREFIX = 'mibdeck_';
const USE_PRECISION_MS = 60_000;

/** Personal API tokens. */
export class Tokens {
  constructor(private readonly parts: PeopleParts) {}

  async list(userId: string): Promise<ApiToken[]> {
    const { id } = await getPerson(this.parts.store, userId);
    return (await this.parts.store.tokens.list(id)).map((record) => apiTokenSchema.parse(record));
  }

  async create(
    { id: sessionId, user }: UserSession,
    { name, scope, days }: TokenInput,
  ): Promise<NewToken> {
    const role = SCOPE_ROLES[scope];
    if (!hasRole(user, role)) throw new MibdeckError('not-allowed', { role });
    const { token, digest } = mintToken(PREFIX);
    const expiresAt = fromNow(days * DAY_MS);
    const made = { id: randomUUID(), name, scope, createdAt: fromNow(0), expiresAt, usedAt: null };
    await this.parts.store.exclusively(async ({ people, tokens }) => {
      if (!(await people.hasSession(sessionId))) throw new MibdeckError('not-signed-in');
      const limit = LIMITS.tokensPerUser;
      if ((await tokens.list(user.id)).length >= limit) {
        throw new MibdeckError('too-many-tokens', { limit });
      }
      await tokens.insert({ ...made, digest, userId: user.id });
    });
    const subject = { id: made.id, name };
    await this.parts.audit.record({
      user,
      action: 'token.created',
      subject,
      details: { scope, expiresAt },
    });
    return { ...made, token };
  }

  /** A token may revoke itself, but needs the admin scope for any other. */
  async revoke({ id: sessionId, user, token: bearer }: UserSession, id: string): Promise<void> {
    const { store, audit, events } = this.parts;
    const token = await store.tokens.find('id', id);
    const isAdmin = hasRole(user, 'admin');
    if (!token || (token.userId !== user.id && !isAdmin)) throw new MibdeckError('unknown-token');
    if (bearer && !isAdmin && id !== sessionId) throw new MibdeckError('not-with-token');
    await store.tokens.delete('id', id);
    await events.publish('access-changed', { sessionId: id });
    const details = { owner: (await getPerson(store, token.userId)).username };
    await audit.record({
      user,
      action: 'token.revoked',
      subject: { id, name: token.name },
      details,
    });
  }

  async authenticate(token: string): Promise<UserSession> {
    const { tokens, people } = this.parts.store;
    const record = await tokens.find('digest', digestOf(token));
    const person = record && (await people.find('id', record.userId));
    if (!record || !person || person.disabled || record.expiresAt <= fromNow(0)) {
      throw new MibdeckError('bad-token');
    }
    const { id, scope, expiresAt, usedAt } = record;
    if (!usedAt || usedAt < fromNow(-USE_PRECISION_MS)) {
      await tokens.markUsed(id, fromNow(0)).catch((error: unknown) => {
        // A full disk must not stop reads.
        if (!hasCode(error, 'disk-full')) throw error;
      });
    }
    const { accessEpoch } = person;
    return {
      id,
      user: toUser(person, scope),
      accessEpoch,
      token: { scope, expiresAt },
      cookies: [],
    };
  }
}
