import { sql } from 'kysely';
import { expect, test, vi } from 'vitest';
import type { AuditQuery } from '@/lib/api/audit';
import { Audit } from '@/server/services/audit/audit';
import { exportAudit } from '@/server/services/audit/export';
import { describeOnBoth } from '@/test/postgres';

const user = { id: 'u1', username: 'kim' };
const subject = { id: 'a1', name: 'Köln 50%' };
const changes = [{ oid: '1.3', name: 'sysName.0', type: 'OctetString', after: 'a\0b' }];

describeOnBoth((open, kind) => {
  test('nothing but the one completion changes an entry', async () => {
    const store = (await open()).audit;
    const audit = new Audit(store);
    const run = (statement: string) => sql.raw(statement).execute(store['db']);
    const complete = (await audit.openSet({ user, subject, changes }))!;
    const refused = [
      'delete from audit',
      "update audit set outcome = 'applied'",
      `update audit set "completedAt" = 'now', username = null`,
      kind === 'sqlite' ? 'replace into audit select * from audit' : 'truncate audit',
    ];
    for (const statement of refused) {
      await expect(run(statement)).rejects.toThrow(/cannot be changed/);
    }
    expect((await audit.page({ limit: 9 })).entries).toMatchObject([
      { outcome: 'unknown', changes },
    ]);

    await complete({ outcome: 'refused', problem: 'No.' });
    await complete({ outcome: 'applied' });
    expect((await audit.page({ limit: 9 })).entries).toMatchObject([{ outcome: 'refused' }]);
  });

  test('filters narrow, and keys page without a gap', async () => {
    const audit = new Audit((await open()).audit);
    const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.parse('2026-03-01T23:59:59.999Z'));
    await audit.record({ user, action: 'profile.created', subject });
    await audit.record({ user: undefined, action: 'sign-in', subject, outcome: 'refused' });
    clock.mockReturnValue(Date.parse('2026-03-02T00:00:00Z'));
    await audit.openSet({ user, subject, changes });
    clock.mockRestore();

    const actions = async (query: Partial<AuditQuery>) =>
      (await audit.page({ limit: 9, ...query })).entries.map(({ action }) => action).join();
    expect(await actions({ to: '2026-03-01' })).toBe('sign-in,profile.created');
    expect(await actions({ from: '2026-03-02T01:00:00+01:00' })).toBe('set');
    expect(await actions({ person: 'Kim' })).toBe('set,profile.created');
    expect(await actions({ agent: 'KÖLN' })).toBe('set,profile.created');
    expect(await actions({ action: 'profile' })).toBe('profile.created');
    expect(await actions({ outcome: 'refused' })).toBe('sign-in');
    expect(await actions({ text: 'sysname 50%' })).toBe('set');
    expect(await actions({ text: 'k_ln' })).toBe('');
    const { next } = await audit.page({ limit: 2 });
    expect(await actions({ before: next })).toBe('profile.created');
  });

  test('an export runs over several pages', async () => {
    const audit = new Audit((await open()).audit);
    await Promise.all(Array.from({ length: 501 }, () => audit.record({ user, action: 'sign-in' })));
    const parts = [];
    for await (const part of exportAudit(audit, { format: 'json' })) parts.push(part);
    const { entries } = JSON.parse(Buffer.concat(parts).toString());
    expect(new Set(entries.map(({ id }: { id: string }) => id)).size).toBe(501);
  });
});
