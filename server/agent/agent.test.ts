import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { walk } from '@/server/snmp/walk/walk';
import { closing } from '@/test/closing';
import { runCommand } from '@/test/commands';
import { corpusPath, hasCorpus } from '@/test/corpus';
import { startRelay } from '@/test/relay';
import { startReplay } from '@/test/replay';
import { drain, EXAMPLE, exampleTable, sessionTo } from '@/test/snmp';
import { parseSnmprec, readSnmprec } from '@/test/recordings';

const tool = (name: string, port: number, options: string, operands: string) =>
  runCommand(name, [
    '-m',
    '',
    '-On',
    ...options.split(' '),
    `127.0.0.1:${port}`,
    ...operands.split(' '),
  ]);

const small = parseSnmprec(Buffer.from('1.3.6.1.1.0|2|7\n1.3.6.1.2.0|70|9\n1.3.6.1.3.0|4|end\n'));

describe('the responder', () => {
  it('hides Counter64 from v1', async () => {
    const { port } = closing(await startReplay(small));
    expect((await tool('snmpwalk', port, '-v1 -cpublic', '.1.3')).stdout).toBe(
      '.1.3.6.1.1.0 = INTEGER: 7\n.1.3.6.1.3.0 = STRING: "end"\nEnd of MIB\n',
    );
  });

  it('answers GETBULK by rows, after the non-repeaters', async () => {
    const { port } = closing(await startReplay(small));
    const { stdout } = await tool(
      'snmpbulkget',
      port,
      '-v2c -cpublic -Cn1 -Cr9 -Oqv',
      '.1.3 .1.3.6.1.2',
    );
    expect(stdout).toMatch(/^7\n9\n"end"\nNo more variables[^\n]*\n$/);
  });

  it('refuses a SET', async () => {
    const { port } = closing(await startReplay(small));
    expect((await tool('snmpset', port, '-v2c -cpublic', '.1.3.6.1.1.0 i 1')).stderr).toContain(
      'notWritable',
    );
  });

  it('cuts a GETBULK to its message size, and answers a large GET with tooBig', async () => {
    const table = exampleTable(3, 100);
    const relay = closing(
      await startRelay(closing(await startReplay(table, { maxMessageBytes: 484 })).port),
    );
    expect(await drain(walk(sessionTo(relay.port), EXAMPLE, { maxRepetitions: 200 }))).toEqual({
      varbinds: table,
    });
    const many = table.slice(0, 40).map(({ oid }) => oid.join('.'));
    expect((await tool('snmpget', relay.port, '-v2c -cpublic', many.join(' '))).stderr).toContain(
      'tooBig',
    );
    expect(Math.max(...relay.replies.map(({ length }) => length))).toBeLessThanOrEqual(484);
  });

  it.skipIf(!hasCorpus)('serves recordings whole', async () => {
    const names = readdirSync(corpusPath('recordings')).filter((name) =>
      /^(XP|apc|slack|cisco)/.test(name),
    );
    expect(names).toHaveLength(4);
    for (const name of names) {
      const recorded = readSnmprec(corpusPath('recordings', name));
      const { varbinds } = await drain(
        walk(sessionTo(closing(await startReplay(recorded)).port), [1]),
      );
      expect(varbinds.map(({ oid }) => oid.join())).toEqual([
        ...new Set(recorded.map(({ oid }) => oid.join())),
      ]);
    }
  });
});
