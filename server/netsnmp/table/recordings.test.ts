import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readSnmprec } from '@/test/recordings';
import { loadMib } from '@/server/mib/load';
import { deepestNode, type MibNode } from '@/server/mib/tree';
import { Engine } from '@/server/snmp/engine';
import { runCommand } from '@/test/commands';
import { corpusPath, hasCorpus } from '@/test/corpus';
import { startReplay } from '@/test/replay';
import { defaultOptions, toTarget } from '../options';
import { tableLines } from './layout';
import { readTable } from './read';

const isFull = process.env.MIBDECK_ALL_TABLES !== undefined;
const SMALL = ['XP.snmprec.gz', 'netapp-fas3270.snmprec.gz'];
const recordings = () =>
  isFull ? readdirSync(corpusPath('recordings')).filter((file) => file.endsWith('.gz')) : SMALL;

describe.skipIf(!hasCorpus)('the tables of real devices', () => {
  it.each(hasCorpus ? recordings() : SMALL)(
    'are those of snmptable for %s',
    async (file) => {
      const folder = corpusPath('mibs', 'standard');
      // The first module to define an OID wins, so the one that others replace goes last.
      const modules = readdirSync(folder)
        .map((name) => name.replace('.txt', ''))
        .sort((a, b) => Number(a === 'RFC1213-MIB') - Number(b === 'RFC1213-MIB'));
      const mib = loadMib({ directories: [folder], modules, precedence: 'first-loaded' });
      const varbinds = readSnmprec(corpusPath('recordings', file));
      const tables = new Set<MibNode>();
      for (const { oid } of varbinds) {
        let node = deepestNode(mib, oid);
        while (node && node.kind !== 'table') node = node.parent;
        if (node) tables.add(node);
      }

      const agent = await startReplay(varbinds);
      const address = `127.0.0.1:${agent.port}`;
      const options = { ...defaultOptions(), version: '2c', community: 'public' } as const;
      const session = new Engine().session(toTarget(options, address, {}));
      const common = [
        '-v2c',
        '-cpublic',
        '-t20',
        '-M',
        folder,
        '-m',
        modules.join(':'),
        '-Cr',
        '100',
      ];
      const givenUp: string[] = [];
      try {
        for (const table of tables) {
          const snmptable = (flag: string) =>
            runCommand('snmptable', [...common, flag, address, `.${table.dotted}`]);
          const read = await readTable(session, mib, table.oid, {}, {});
          const ours = (showIndex: boolean) => [...tableLines(read, { showIndex }), ''].join('\n');
          const theirs = await snmptable('-Ci');
          if (theirs.stderr.includes('OID not increasing')) {
            // It takes two indexes that print alike for a loop. With numeric indexes it reads on.
            expect(new Set(read.rows.map(({ index }) => index)).size).toBeLessThan(
              read.rows.length,
            );
            expect(ours(false), table.name).toBe((await snmptable('-Ob')).stdout);
            givenUp.push(table.name);
          } else expect(ours(true), table.name).toBe(theirs.stdout);
        }
      } finally {
        session.close();
        await agent.close();
      }
      if (isFull) console.log(`${file}: ${tables.size} tables, ${givenUp.length} only with -Ob`);
      expect(tables.size).toBeGreaterThan(0);
    },
    isFull ? 900_000 : undefined,
  );
});
