import { expect, test } from 'vitest';
import type { Client } from '@/test/client';
import { closingAfterAll } from '@/test/closing';
import { COMMUNITY, startScriptedAgent } from '@/test/scripted-agent';
import { marked, searchableConsole } from '@/test/secrecy';

const device = closingAfterAll(await startScriptedAgent(3));
const profile = { ...device.profile, name: 'switch' };

async function readLists(admin: Client) {
  const exports = ['csv', 'json'].flatMap((to) => [
    `agent-exports?format=${to}`,
    `audit/export?format=${to}`,
  ]);
  for (const path of ['credential-sets', 'audit', ...exports]) {
    expect((await admin.get(`/api/${path}`)).status, path).toBe(200);
  }
}

test('no secret of a credential set is repeated', async () => {
  const { admin, expectNowhere } = await searchableConsole();
  const secrets = { authPassphrase: 'marked-auth', privPassphrase: 'marked-priv' };
  const set = {
    name: 'set',
    version: '3',
    securityName: 'user',
    securityLevel: 'authPriv',
    secrets,
  };
  const { id } = await admin.create('/api/credential-sets', set);
  await admin.post('/api/credential-sets', set);
  expect((await admin.post('/api/credential-sets', { ...set, version: 4 })).status).toBe(400);
  const rotated = { ...set, secrets: { authPassphrase: 'marked-rotated' } };
  expect((await admin.put(`/api/credential-sets/${id}`, rotated)).status).toBe(200);
  const served = { address: profile.address, timeoutMs: 10, retries: 0, credentialSetId: id };
  const agentId = await admin.addAgent(served);
  expect((await admin.post('/api/agents/test', { agentId })).status).toBe(200);
  await readLists(admin);
  await expectNowhere(marked('auth priv rotated'));
});

test('no export or import repeats a secret, or its pass phrase', async () => {
  const { admin, expectNowhere } = await searchableConsole();
  await admin.addAgent(profile);
  await admin.create('/api/credential-sets', {
    name: 'set',
    secrets: { readCommunity: 'marked-set' },
  });
  const importFile = (text: string, query: string, passphrase = '') => {
    const form = new FormData();
    form.append('file', new Blob([text]), 'agents');
    if (passphrase) form.append('passphrase', passphrase);
    return admin.post(`/api/agent-imports?existing=update&${query}`, form);
  };
  const passphrase = 'marked-export-phrase';
  const sealed = await admin.post('/api/agent-exports/sealed', { passphrase });
  expect((await importFile(sealed.text, 'preview=true', passphrase)).status).toBe(200);
  expect((await importFile(sealed.text, '', 'marked-wrong-phrase')).body.error).toBeDefined();
  const csv = `name,address,community,version
good,${profile.address},marked-imported,2c
bad,${profile.address},marked-rejected,9
inline,udp::marked-inline@${profile.address}:x,,2c`;
  for (const query of ['preview=true', '']) {
    const { counts } = (await importFile(csv, query)).body;
    expect(counts).toMatchObject({ created: 1, rejected: 2 });
  }
  await readLists(admin);
  await expectNowhere([
    COMMUNITY,
    ...marked('set export-phrase wrong-phrase imported rejected inline'),
  ]);
});
