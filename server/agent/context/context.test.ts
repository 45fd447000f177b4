import { describe, expect, it } from 'vitest';
import { ERROR_STATUSES } from '@/lib/error-status';
import { VERSIONS } from '@/lib/security';
import { AS, startLabAgent } from '@/test/lab-agent';
import { EXAMPLE, oid } from '@/test/snmp';
import { contextOf } from './context';
import { variable } from '../mibs/scalar';
import { integer } from '../mibs/syntax';
import { fixedObjects, mergedObjects, type Objects } from '../objects';
import type { Transaction, Writer } from './transaction';

const SYSTEM = '.1.3.6.1.2.1.1';
const [DESCR, CONTACT, NAME] = [1, 4, 5].map((arc) => `${SYSTEM}.${arc}.0`) as [
  string,
  string,
  string,
];
const SERIAL = '.1.3.6.1.6.3.1.1.6.1.0';
const AUTHEN_TRAPS = '.1.3.6.1.2.1.11.30.0';

describe("the agent, for Net-SNMP's tools", () => {
  it.each(VERSIONS)('is set and walked in version %s', async (version) => {
    const { tool, system } = await startLabAgent();
    system.addCapability(EXAMPLE, 'An example');
    await tool('snmpset', AS[version], `${NAME} s core-1 ${CONTACT} s noc`);
    const walked = await tool('snmpwalk', AS[version], '.1.3');
    expect(walked).toContain(`${CONTACT} = STRING: "noc"\n${NAME} = STRING: "core-1"\n`);
    expect(walked).toContain(`${SYSTEM}.9.1.3.1 = STRING: "An example"`);
    expect(walked).toContain('.1.3.6.1.2.1.11.14.0 = Counter32: 2\n');
    expect(walked).toContain('.1.3.6.1.6.3.10.2.1.1.0 = Hex-STRING: 80 00 7E D9 05 0A 0B 0C 0D');
    expect(walked).not.toContain('Error');
  });

  it.each([
    [`${DESCR} i 1`, 'notWritable', 'noSuchName'],
    [`${SYSTEM}.5.1 i 1`, 'wrongType', 'badValue'],
    [`${SYSTEM}.5.1 s ${'x'.repeat(256)}`, 'wrongLength', 'badValue'],
    [`${AUTHEN_TRAPS} i 3`, 'wrongValue', 'badValue'],
    [`${SYSTEM}.5.1 s x`, 'noCreation', 'noSuchName'],
  ])('refuses the whole of a SET at its first fault (%#)', async (fault, status, v1Status) => {
    const { tool, system } = await startLabAgent();
    const operands = `${CONTACT} s changed ${fault} ${SYSTEM}.7.0 i 1`;
    const failed = `Failed object: ${fault.split(' ')[0]}\n`;
    const said = await Promise.all([AS['2c'], AS[1]].map((as) => tool('snmpset', as, operands)));
    expect(said[0]).toContain(`Reason: ${status}`);
    expect(said[1]).toContain(`Reason: (${v1Status})`);
    for (const each of said) expect(each).toContain(failed);
    expect(system.get(oid(CONTACT))).toMatchObject({ value: Buffer.from('nobody') });
  });

  it('lets only one manager take snmpSetSerialNo', async () => {
    const { tool } = await startLabAgent();
    const serial = (await tool('snmpget', `${AS['2c']} -Oqv`, SERIAL)).trim();
    const take = () => tool('snmpset', AS['2c'], `${SERIAL} i ${serial}`);
    const said = await Promise.all([take(), take()]);
    expect(said.filter((each) => each.includes('inconsistentValue'))).toHaveLength(1);
  });

  it('gives a read-only community noAccess, and hides what is blocked', async () => {
    const { tool } = await startLabAgent({
      blocklist: [oid(`${SYSTEM}.4`), oid('1.3.6.1.2.1.11')],
    });
    expect(await tool('snmpset', '-v2c -cpublic', `${NAME} s x`)).toContain('noAccess');
    expect(await tool('snmpset', AS['2c'], `${CONTACT} s x`)).toContain('noAccess');
    expect(await tool('snmpget', AS['2c'], CONTACT)).toContain('No Such Object');
    const walked = await tool('snmpbulkwalk', AS['2c'], '.1.3');
    expect(walked).not.toMatch(/nobody|\.2\.1\.11\./);
    expect(walked).toContain(SERIAL);
  });
});

describe('the phases of a SET', () => {
  function writing(arc: number, log: string[], fails: (keyof Transaction)[] = []): Objects {
    const writer: Writer = ([write]) => {
      const phase = (name: keyof Transaction) => async () => {
        log.push(`${name} ${arc}`);
        await new Promise(setImmediate);
        return fails.includes(name)
          ? ({ status: 'genErr', index: write!.index } as const)
          : undefined;
      };
      const cleanup = (outcome: string) => void log.push(`${outcome} ${arc}`);
      return { test: phase('test'), commit: phase('commit'), undo: phase('undo'), cleanup };
    };
    return { ...fixedObjects([]), writerOf: (name) => (name.at(-2) === arc ? writer : undefined) };
  }

  function setter(...parts: Objects[]) {
    const context = contextOf(mergedObjects(...parts));
    return async (arcs: number[], room = 1000) => {
      const varbinds = arcs.map((arc) => ({ oid: [...EXAMPLE, arc, 0], value: integer(5) }));
      const pdu = {
        type: 'SetRequest',
        requestId: 1,
        errorStatus: 0,
        errorIndex: 0,
        varbinds,
      } as const;
      const response = await context({ pdu, version: '2c', room, blocklist: [] });
      return `${ERROR_STATUSES[response!.errorStatus]} ${response!.errorIndex}`;
    };
  }

  it('undoes, last first, what was committed before a failure', async () => {
    const log: string[] = [];
    const set = setter(writing(1, log), writing(2, log, ['commit']), writing(3, log));
    expect(await set([1, 2, 3])).toBe('commitFailed 2');
    expect(log.join(', ')).toBe(
      'test 1, test 2, test 3, commit 1, commit 2, undo 2, undo 1, undone 1, undone 2, refused 3',
    );
  });

  it('says undoFailed, with no index', async () => {
    const set = setter(writing(1, [], ['undo']), writing(2, [], ['commit']));
    expect(await set([1, 2])).toBe('undoFailed 0');
  });

  it('takes one SET at a time, and none whose response would not fit', async () => {
    const log: string[] = [];
    const set = setter(writing(1, log), writing(2, log));
    const outcomes = await Promise.all([set([1]), set([2]), set([1], 5)]);
    expect(outcomes).toEqual(['noError 0', 'noError 0', 'tooBig 0']);
    expect(log.join(', ')).toBe('test 1, commit 1, kept 1, test 2, commit 2, kept 2');
  });

  it('keeps no value if one cannot be saved', async () => {
    const saved: unknown[] = [];
    const syntax = { type: 'Integer' } as const;
    const first = variable([...EXAMPLE, 1], integer(1), syntax, (value) => saved.push(value));
    const second = variable([...EXAMPLE, 2], integer(2), syntax, () => {
      throw new Error('The disk is full.');
    });
    expect(await setter(first, second)([1, 2])).toBe('commitFailed 2');
    expect([first.value, second.value]).toEqual([integer(1), integer(2)]);
    expect(saved).toEqual([integer(5), integer(1)]);
  });
});
