import { expect, test } from 'vitest';
import { DEMO_AGENT_ID } from '@/lib/api/agents';
import { describeOnBoth } from '@/test/postgres';

describeOnBoth((open) => {
  test('counts add up as numbers, and an example may hold NUL', async () => {
    const { quirks } = await open();
    const record = { agentId: DEMO_AGENT_ID, code: 'cycle', count: 2 ** 32, lastSeenAt: 'now' };
    await quirks.add([{ ...record, oid: null, detail: 'first' }]);
    await quirks.add([{ ...record, oid: '1.3', detail: 'eth\u00000' }]);
    expect(await quirks.list(DEMO_AGENT_ID)).toEqual([
      { ...record, count: 2 ** 33, oid: '1.3', detail: expect.stringMatching(/^eth.0$/) },
    ]);
  });
});
