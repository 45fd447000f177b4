import { expect, onTestFinished, test, vi } from 'vitest';
import { ReplicaStore } from '@/server/store/replicas';
import { closing } from '@/test/closing';
import { consoleForFile } from '@/test/open-console';
import { COMMUNITY, startScriptedAgent } from '@/test/scripted-agent';
import { inform, ON_LOOPBACK } from '@/test/traps';

const { server, admin } = await consoleForFile({ demo: false, trapListen: ON_LOOPBACK });

test('a server is ready only while its database answers, and healthy all along', async () => {
  const stranger = server.client();
  const ping = vi.spyOn(ReplicaStore.prototype, 'ping').mockRejectedValueOnce(new Error('gone'));
  onTestFinished(() => ping.mockRestore());
  expect((await stranger.get('/api/health')).status).toBe(200);
  const [down, up] = [await stranger.get('/api/ready'), await stranger.get('/api/ready')];
  expect(down).toMatchObject({ status: 503, body: { status: 'no-database' } });
  expect(up).toMatchObject({ status: 200, body: { status: 'ready' } });
});

test('metrics count what happens, and name no device, secret or id', async () => {
  const device = closing(await startScriptedAgent(3));
  const scrape = async () => (await admin.get('/api/metrics')).text;
  expect(await scrape()).toContain('mibdeck_traps_stored_total 0\n');

  const { body: agent } = await admin.post('/api/agents', { ...device.profile, name: 'marked' });
  const run = await admin.run({ agentId: agent.id, operation: 'walk', oids: ['ifDescr'] });
  await inform(admin, COMMUNITY);
  await admin.get('/api/marked-path');
  const tab = await admin.connect();
  await expect.poll(scrape).toContain('mibdeck_runs_ended_total{state="complete"} 1\n');

  const text = await scrape();
  expect(text.split('\n')).toEqual(
    expect.arrayContaining([
      'mibdeck_runs 0',
      'mibdeck_websockets 1',
      'mibdeck_traps_stored_total 1',
      'mibdeck_http_request_duration_seconds_count{method="GET",route="/api/runs/:id/rows",status="200"} 1',
      expect.stringMatching(/^process_resident_memory_bytes \d+$/),
    ]),
  );
  expect(text).not.toMatch(new RegExp(`marked|127\\.0|${agent.id}|${run.id}`));
  tab.socket.close();
  await expect.poll(scrape).toContain('mibdeck_websockets 0\n');
});

test('the API reference loads its files from this server, and may load no others', async () => {
  const stranger = server.client();
  const { text, headers } = await stranger.get('/api/docs');
  expect(headers.get('Content-Security-Policy')).toMatch(
    /^default-src 'none';.*script-src 'self';/,
  );
  const files = Array.from(text.matchAll(/"(\/api\/docs\/[^"]+)"/g), ([, path]) => path!);
  const replies = await Promise.all(files.map((path) => stranger.get(path)));
  expect(replies.map(({ status }) => status)).toEqual([200, 200, 200, 200]);
  expect((await admin.get('/api/docs/..%2Fmibdeck.js')).status).toBe(404);
});
