import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import Provider from 'oidc-provider';

const CLIENT = { id: 'mibdeck', secret: 'marked-client-secret' };
const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });

/**
 * oidc-provider on loopback. Its page has a link for each of `people`, and one to cancel. It gives
 * claims from userinfo alone, unless `inIdToken`.
 */
export async function startProvider(publicUrl: string, { inIdToken = false } = {}) {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const people: Record<string, string[]> = {};

  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: CLIENT.id,
        client_secret: CLIENT.secret,
        redirect_uris: [`${publicUrl}/api/sso/callback`],
      },
    ],
    jwks: { keys: [privateKey.export({ format: 'jwk' })] },
    cookies: { keys: ['for tests'] },
    pkce: { required: () => true },
    claims: { profile: ['preferred_username'], groups: ['groups'] },
    conformIdTokenClaims: !inIdToken,
    features: { devInteractions: { enabled: false }, userinfo: { enabled: !inIdToken } },
    ttl: { AccessToken: 60, Grant: 60, IdToken: 60, Interaction: 60, Session: 60 },
    findAccount: (_context, name) => ({
      accountId: name,
      claims: () => ({ sub: name, preferred_username: name, groups: people[name] }),
    }),
  });

  const protocol = provider.callback();
  server.on('request', async (request, response) => {
    const { pathname, searchParams } = new URL(request.url!, issuer);
    if (!pathname.startsWith('/interaction/')) return protocol(request, response);
    const accountId = searchParams.get('as');
    if (accountId === null) {
      const links = Object.keys(people).map((name) => `<a href="?as=${name}">${name}</a>`);
      response.setHeader('Content-Type', 'text/html');
      return response.end(`${links.join(' ')} <a href="?as=">Cancel</a>`);
    }
    if (!accountId) {
      return provider.interactionFinished(request, response, { error: 'access_denied' });
    }
    const grant = new provider.Grant({ accountId, clientId: CLIENT.id });
    grant.addOIDCScope('openid profile groups');
    const result = { login: { accountId }, consent: { grantId: await grant.save() } };
    return provider.interactionFinished(request, response, result);
  });

  return {
    /** Each person's groups. */
    people,
    env: {
      MIBDECK_PUBLIC_URL: publicUrl,
      MIBDECK_OIDC_ISSUER: issuer,
      MIBDECK_OIDC_CLIENT_ID: CLIENT.id,
      MIBDECK_OIDC_CLIENT_SECRET: CLIENT.secret,
      MIBDECK_OIDC_SCOPES: 'profile groups',
      MIBDECK_OIDC_ADMIN_GROUPS: 'net-admins',
      MIBDECK_OIDC_OPERATOR_GROUPS: 'noc, field staff',
      MIBDECK_OIDC_VIEWER_GROUPS: 'staff',
      MIBDECK_OIDC_TEAMS: 'noc=Operations',
    },
    /** Goes from Mibdeck's redirect through the provider, and gives the URL that leads back. */
    async visit(url: string, name: string) {
      const cookies: string[] = [];
      while (url.startsWith(issuer)) {
        const { headers } = await fetch(url.includes('/interaction/') ? `${url}?as=${name}` : url, {
          redirect: 'manual',
          headers: { Cookie: cookies.join('; ') },
        });
        cookies.unshift(...headers.getSetCookie().map((line) => line.split(';')[0]!));
        url = new URL(headers.get('Location')!, issuer).href;
      }
      return new URL(url);
    },
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}
