import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { loadMib } from '@/server/mib/load';
import { baseDirectory } from '@/server/mib/sources/base';
import { formatSnmprecLine } from '@/server/netsnmp/saved-walk/snmprec-line';
import { Engine } from '@/server/snmp/engine';
import type { Session } from '@/server/snmp/session/session';
import { anyOid, anyValue } from '@/test/arbitraries';
import { runCommand } from '@/test/commands';
import { parseSnmprec } from '@/test/recordings';
import { oid } from '@/test/snmp';
import { contextOf } from '../context/context';
import { listen, type Listener } from '../listen';
import { fixedObjects, sortedObjects, type Objects } from '../objects';
import { Packer } from './packed';
import { proxyContext, type ProxyOptions } from './proxy';
import { rehearsedObjects } from './rehearsal';
import { createSimulator, type Device } from './simulator';

const NAME = '.1.3.6.1.2.1.1.5.0';
const ADMIN_STATUS = '.1.3.6.1.2.1.2.2.1.7.1';
const STACK_STATUS = '.1.3.6.1.2.1.31.1.2.1.3';
const VENDOR = '.1.3.6.1.4.1.32473.1.0';

const mib = loadMib({ directories: [baseDirectory()], modules: ['SNMPv2-MIB', 'IF-MIB'] });
const recorded = fixedObjects(
  parseSnmprec(
    Buffer.from(`.1.3.6.1.2.1.1.1.0|4|A switch
      ${NAME}|4|one
      ${ADMIN_STATUS}|2|1
      .1.3.6.1.2.1.31.1.1.1.6.1|70|5
      ${STACK_STATUS}.0.1|2|1
      ${VENDOR}|66|7`),
  ),
);

const listeners: Listener[] = [];
const sessions: Session[] = [];
let address = '';

async function serve(devices: Record<string, Device['answer']>): Promise<number> {
  const agent = createSimulator({
    engineId: Buffer.from('simulator'),
    devices: Object.entries(devices).map(([name, answer]) => ({
      communities: [name],
      contexts: [name],
      answer,
    })),
  });
  listeners.push(await listen(agent, { transport: 'udp', host: '127.0.0.1', port: 0 }));
  return listeners.at(-1)!.port;
}

beforeAll(async () => {
  const writable = () => contextOf(rehearsedObjects(recorded, mib));
  const port = await serve({ far: contextOf(recorded), 'far-writable': writable() });
  function proxy(
    version: '1' | '2c',
    community: string,
    options?: ProxyOptions,
    timeoutMs = 20_000,
  ) {
    const endpoint = { transport: 'udp', host: '127.0.0.1', port } as const;
    const credentials = { version, community };
    sessions.push(new Engine().session({ endpoint, credentials, timeoutMs, retries: 0 }));
    return proxyContext(sessions.at(-1)!, options);
  }
  address = `127.0.0.1:${await serve({
    plain: contextOf(recorded),
    values: writable(),
    refusals: writable(),
    rows: writable(),
    v1: proxy('1', 'far'),
    v2: proxy('2c', 'far'),
    system: proxy('2c', 'far', { subtree: [1, 3, 6, 1, 2, 1, 1] }),
    guarded: proxy('2c', 'far-writable'),
    passing: proxy('2c', 'far-writable', { passesSets: true }),
    silent: proxy('2c', 'unknown', {}, 20),
  })}`;
});

afterAll(async () => {
  for (const session of sessions) session.close();
  await Promise.all(listeners.map((listener) => listener.close()));
});

async function ask(tool: string, community: string, ...words: string[]): Promise<string> {
  const version = words[0] === '-v1' ? words.shift()! : '-v2c';
  const options = [version, '-c', community, '-m', '', '-On', '-t30', '-r0', address];
  const { stdout, stderr } = await runCommand(tool, [...options, ...words]);
  return stdout + stderr;
}

describe('a rehearsed SET', () => {
  test('is read back, and changes no other device', async () => {
    await ask('snmpset', 'values', NAME, 's', 'two', VENDOR, 'u', '8');
    const before = await ask('snmpwalk', 'plain', '.1');
    expect(before).toContain('"one"');
    expect(await ask('snmpwalk', 'values', '.1')).toBe(
      before.replace('"one"', '"two"').replace('Gauge32: 7', 'Gauge32: 8'),
    );
  });

  test.for([
    ['notWritable', '.1.3.6.1.2.1.1.1.0', 's', 'x'],
    ['wrongType', VENDOR, 'i', '1'],
    ['wrongLength', '.1.3.6.1.2.1.1.6.0', 's', 'x'.repeat(256)],
    ['wrongValue', ADMIN_STATUS, 'i', '9'],
    ['noCreation', `${ADMIN_STATUS}0`, 'i', '1'],
    ['inconsistentValue', `${STACK_STATUS}.0.1`, 'i', '4'],
    ['inconsistentValue', `${STACK_STATUS}.0.2`, 'i', '1'],
  ])('is refused whole with %s', async ([status, ...words]) => {
    const answer = await ask('snmpset', 'refusals', NAME, 's', 'two', ...words);
    expect(answer).toContain(`Reason: ${status}`);
    expect(answer).toContain(`Failed object: ${words[0]}`);
    expect(await ask('snmpget', 'refusals', NAME)).toContain('"one"');
  });

  test.for(['OctetString', 'IpAddress', 'Opaque'] as const)(
    'keeps a value of type %s without the message around it',
    async (type) => {
      const name = oid(VENDOR);
      const objects = rehearsedObjects(
        fixedObjects([{ oid: name, value: { type, value: Buffer.alloc(4) } }]),
        mib,
      );
      const value = { type, value: Buffer.alloc(60_000, 1).subarray(0, 4) };
      const transaction = objects.writerOf!(name)!([{ oid: name, value, index: 1 }], 1);
      await transaction.test();
      await transaction.commit();
      const kept = objects.get(name) as typeof value;
      expect([kept.value[0], kept.value.buffer.byteLength]).toEqual([1, 4]);
    },
  );

  test('makes and destroys rows', async () => {
    const row = (index: string, status: string) => [`${STACK_STATUS}.${index}`, 'i', status];
    await ask('snmpset', 'rows', ...row('0.1', '6'), ...row('1.2', '4'), ...row('1.3', '5'));
    expect(await ask('snmpbulkwalk', 'rows', STACK_STATUS)).toBe(
      `${STACK_STATUS}.1.2 = INTEGER: 1\n${STACK_STATUS}.1.3 = INTEGER: 2\n`,
    );
  });
});

describe('a proxy', () => {
  test.for([
    ['snmpwalk', 'v2', '.1'],
    ['snmpbulkwalk', 'v2', '.1'],
    ['snmpwalk', 'v2', '-v1', '.1'],
    ['snmpwalk', 'v1', '-v1', '.1'],
    ['snmpbulkget', 'v2', '-Cn1', '-Cr4', NAME, NAME, STACK_STATUS],
    ['snmpget', 'v1', NAME, '.1.3.9.9', VENDOR],
    ['snmpget', 'v2', '-v1', NAME, '.1.3.9.9'],
  ])('answers %s through %s as the agent itself does', async ([tool, community, ...words]) => {
    const direct = await ask(tool!, 'plain', ...words);
    expect(direct).toMatch(/ = [A-Z]+: /);
    expect(await ask(tool!, community!, ...words)).toBe(direct);
  });

  test('turns GETBULK into GETNEXT for version 1, which has no Counter64', async () => {
    const direct = await ask('snmpbulkwalk', 'plain', '.1');
    expect(await ask('snmpbulkwalk', 'v1', '.1')).toBe(direct.replace(/.*Counter64.*\n/, ''));
  });

  test('shows only its subtree', async () => {
    expect(await ask('snmpbulkwalk', 'system', '.1')).toMatch(
      /^.*"A switch"\n.*"one"\n.*No more.*\n$/,
    );
    expect(await ask('snmpget', 'system', VENDOR)).toContain('No Such Object');
  });

  test('passes a SET on only if told to', async () => {
    expect(await ask('snmpset', 'guarded', NAME, 's', 'two')).toContain('noAccess');
    expect(await ask('snmpget', 'passing', NAME)).toContain('"one"');
    await ask('snmpset', 'passing', NAME, 's', 'three');
    expect(await ask('snmpget', 'guarded', NAME)).toContain('"three"');
    expect(await ask('snmpset', 'passing', ADMIN_STATUS, 'i', '9')).toContain('wrongValue');
  });

  test('says genErr when the agent is silent', async () => {
    expect(await ask('snmpget', 'silent', NAME)).toContain('genError');
  });
});

test('a packed recording serves what a plain list does, in any order and with repeats', () => {
  const oids = fc.oneof(
    anyOid,
    fc.array(fc.nat(2), { maxLength: 2 }).map((arcs) => [1, 3, ...arcs]),
  );
  const all = (objects: Objects, start: number[]) => {
    const next = objects.after(start);
    const lines = [objects.get(start).type as string];
    for (let each = next(); each; each = next()) lines.push(formatSnmprecLine(each));
    return lines;
  };
  fc.assert(
    fc.property(fc.array(fc.record({ oid: oids, value: anyValue })), oids, (varbinds, start) => {
      const packer = new Packer();
      for (const varbind of varbinds) packer.add(varbind);
      expect(all(sortedObjects(packer.finish()), start)).toEqual(
        all(fixedObjects(varbinds), start),
      );
    }),
  );
});
