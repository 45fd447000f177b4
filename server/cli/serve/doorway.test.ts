import { expect, test } from 'vitest';
import { readDoorwaySettings } from './doorway';

const SIGN_ON = {
  MIBDECK_PUBLIC_URL: 'https://Mibdeck.test:443/',
  MIBDECK_OIDC_ISSUER: 'https://id.test/realms/noc',
  MIBDECK_OIDC_CLIENT_ID: 'mibdeck',
  MIBDECK_OIDC_ADMIN_GROUPS: '["cn=admins,dc=test"]',
};

test('group names may hold commas and equals signs', () => {
  const env = { ...SIGN_ON, MIBDECK_OIDC_TEAMS: '["cn=noc,dc=test = Night shift"]' };
  expect(readDoorwaySettings(env).signOn).toMatchObject({
    publicUrl: 'https://mibdeck.test',
    scopes: 'openid profile email',
    roleGroups: { admin: ['cn=admins,dc=test'], viewer: [] },
    teamGroups: [{ group: 'cn=noc,dc=test', team: 'Night shift' }],
  });
});

test.each([
  ['MIBDECK_PUBLIC_URL', '', 'must be set for single sign-on'],
  ['MIBDECK_PUBLIC_URL', 'mibdeck.test:8161', 'must be an HTTP or HTTPS URL'],
  ['MIBDECK_PUBLIC_URL', 'https://mibdeck.test/snmp', 'without a path'],
  ['MIBDECK_TRUSTED_PROXIES', '127.0.0.1, nginx', '"nginx" is not a network'],
  ['MIBDECK_TLS_CERT', 'a.pem', 'must be set together'],
  ['MIBDECK_OIDC_ISSUER', 'http://id.test', 'must be an HTTPS URL'],
  ['MIBDECK_OIDC_CLIENT_ID', '', 'must be set'],
  ['MIBDECK_OIDC_ADMIN_GROUPS', '', 'must be set'],
  ['MIBDECK_OIDC_ADMIN_GROUPS', '[admins', 'a JSON array'],
  ['MIBDECK_OIDC_TEAMS', 'noc', 'must list GROUP=TEAM'],
])('%s=%s is refused', (name, value, reason) => {
  const read = () => readDoorwaySettings({ ...SIGN_ON, [name]: value });
  expect(read).toThrow(new RegExp(`${name}.*${reason}`));
});
