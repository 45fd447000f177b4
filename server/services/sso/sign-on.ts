import type { Logger } from 'pino';
import { MibdeckError, type Problem } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { localPath } from '@/lib/local-path';
import type { Accounts } from '../accounts/accounts';
import type { Peer, SignedIn } from '../accounts/session';
import type { Audit } from '../audit/audit';
import type { Vault } from '../secrets/vault';
import { groupsIn, highestRole, teamsFor, usernameIn } from './claims';
import type { Checks, Provider } from './provider';
import type { SignOnSettings } from './settings';

/** A longer one would not fit in the cookie. */
const NEXT_CHARACTERS = 2000;

interface SignOnParts {
  settings: SignOnSettings | undefined;
  accounts: Accounts;
  audit: Audit;
  vault: Vault;
  log: Logger;
}

/** What a browser carries for us, sealed, so that any replica can take up where another left off. */
interface Notes {
  attempt: Checks & { next: string };
  refusal: Problem;
}

/** Single sign-on. The provider is first spoken to, and its code loaded, when someone asks. */
export class SignOn {
  private provider: Promise<Provider> | undefined;

  constructor(private readonly parts: SignOnParts) {}

  /** It leads to the public URL, where the attempt's cookie must be when the browser comes back. */
  button(): { label: string; url: string } | undefined {
    const { settings } = this.parts;
    return settings && { label: settings.label, url: `${settings.publicUrl}/api/sso/start` };
  }

  async begin(wanted: string | undefined): Promise<{ url: string; sealedAttempt: string }> {
    const { url, checks } = await (await this.loadProvider()).authorize();
    const path = localPath(wanted ?? null);
    const next = path.length <= NEXT_CHARACTERS ? path : localPath(null);
    return { url, sealedAttempt: this.seal('attempt', { ...checks, next }) };
  }

  async finish(
    query: URLSearchParams,
    attempt: Checks | undefined,
    client: Peer,
  ): Promise<SignedIn> {
    const settings = this.settings();
    if (attempt?.state !== query.get('state')) throw new MibdeckError('sign-on-expired');
    const claims = await (await this.loadProvider()).redeem(query, attempt);
    const groups = groupsIn(claims, settings.groupsClaim) ?? [];
    const username = usernameIn(claims);
    const role = highestRole(groups, settings);
    if (!role) {
      await this.parts.audit.record({
        user: undefined,
        action: 'sign-in',
        subject: { name: username },
        outcome: 'refused',
        details: { address: client.address, reason: 'no group with a role', groups },
      });
      throw new MibdeckError('sign-on-no-role');
    }
    const teams = teamsFor(groups, settings);
    const person = { issuer: claims.iss, subject: claims.sub, username, role, teams };
    return this.parts.accounts.signInExternal(person, client);
  }

  seal<Kind extends keyof Notes>(kind: Kind, note: Notes[Kind]): string {
    const text = JSON.stringify({ note, expiresAt: Date.now() + LIMITS.signOnMs });
    return this.parts.vault.seal(text, `sign-on ${kind}`);
  }

  /** Gives nothing for a note that is missing, altered or too old. */
  open<Kind extends keyof Notes>(kind: Kind, sealed = ''): Notes[Kind] | undefined {
    try {
      const { note, expiresAt } = JSON.parse(this.parts.vault.open(sealed, `sign-on ${kind}`));
      return Date.now() < expiresAt ? note : undefined;
    } catch {
      return undefined;
    }
  }

  private settings(): SignOnSettings {
    if (!this.parts.settings) throw new MibdeckError('no-sign-on');
    return this.parts.settings;
  }

  private loadProvider(): Promise<Provider> {
    const settings = this.settings();
    return (this.provider ??= import('./provider').then(
      ({ Provider }) => new Provider(settings, this.parts.log),
    ));
  }
}
