import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { compareOids, parseOid, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { decodePdu } from '@/server/agent/agentx/decode';
import { encodePdu } from '@/server/agent/agentx/encode';
import { AgentxFramer } from '@/server/agent/agentx/framer';
import type { Body, Pdu, Region, Response } from '@/server/agent/agentx/pdu';
import { fixedObjects } from '@/server/agent/objects';
import { startDaemon } from './daemon';

/** A folder for one test's sockets. */
export function socketFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'mibdeck-agentx-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts `snmpd -X` on the master at `path`, until the test ends. It has registered on return. */
export async function attachSnmpd(path: string, modules: string, config: string[] = []) {
  const folder = socketFolder();
  const file = join(folder, 'subagent.conf');
  // A ping that a busy machine answers late would make it start again.
  const patience = ['agentXPingInterval 600', 'agentXTimeout 60'];
  writeFileSync(file, [...patience, ...config, ''].join('\n'));
  const { kill } = await startDaemon(
    'snmpd',
    ['-X', '-x', path, '-c', file, '-I', modules],
    folder,
  );
  onTestFinished(kill);
  return { kill };
}

export const oidOf = (text: string): Oid => parseOid(text)!;

/** How a scripted subagent answers one PDU. Without a script, or an answer, it behaves well. */
export type Script = (pdu: Pdu) => Partial<Response> | 'silence' | undefined;

interface SubagentOptions {
  varbinds?: Varbind[];
  script?: Script;
  bigEndian?: boolean;
  timeoutSeconds?: number;
  description?: string;
}

/** A subagent with an open session, for what snmpd cannot be made to do. */
export async function scriptedSubagent(path: string, options: SubagentOptions = {}) {
  const { varbinds = [], script, bigEndian = true, timeoutSeconds = 0 } = options;
  const objects = fixedObjects(varbinds);
  const socket = connect({ path }).on('error', () => undefined);
  onTestFinished(() => void socket.destroy());
  const closed = new Promise<void>((resolve) => socket.on('close', () => resolve()));
  const framer = new AgentxFramer();
  const received: Pdu[] = [];
  const waiting = new Map<number, (pdu: Pdu & Response) => void>();
  let [sessionId, packetId] = [0, 0];

  function serve(pdu: Pdu): Varbind[] {
    if (!('ranges' in pdu)) return [];
    return pdu.ranges.map(({ start, include, end }) => {
      const value = objects.get(start);
      if (pdu.type === 'Get' || (include && 'value' in value)) return { oid: start, value };
      const next = objects.after(start)();
      const isInRange = next && (end.length === 0 || compareOids(next.oid, end) < 0);
      return isInRange ? next : { oid: start, value: { type: 'endOfMibView' } };
    });
  }

  socket.on('data', (chunk: Buffer) => {
    for (const pdu of [...framer.push(chunk)].map(decodePdu)) {
      if (pdu.type === 'Response') {
        waiting.get(pdu.packetId)?.(pdu);
        continue;
      }
      received.push(pdu);
      const scripted = script?.(pdu);
      if (scripted === 'silence' || pdu.type === 'CleanupSet' || pdu.type === 'Close') continue;
      const usual = { uptime: 0, error: 0, index: 0, varbinds: serve(pdu) };
      const { transactionId } = pdu;
      const header = { bigEndian, sessionId, transactionId, packetId: pdu.packetId };
      socket.write(encodePdu({ ...header, ...usual, ...scripted, type: 'Response' }));
    }
  });

  /** `alter` may spoil the bytes on their way. */
  function ask(body: Body & Partial<Pdu>, alter = (bytes: Buffer) => bytes) {
    const header = { bigEndian, sessionId, transactionId: 0, packetId: ++packetId };
    socket.write(alter(encodePdu({ ...header, ...body })));
    return new Promise<Pdu & Response>((resolve) => waiting.set(header.packetId, resolve));
  }
  const description = Buffer.from(options.description ?? 'scripted');
  ({ sessionId } = await ask({ type: 'Open', timeoutSeconds, id: [], description }));

  return {
    socket,
    sessionId,
    closed,
    ask,
    /** Gives the error's number. */
    async register(subtree: string, more: Partial<Region> = {}, timeoutSeconds = 0) {
      const region = { subtree: oidOf(subtree), priority: 127, ...more };
      return (await ask({ type: 'Register', region, timeoutSeconds, instance: false })).error;
    },
    /** All that the master has asked so far, by type. */
    async heard() {
      if (!socket.destroyed) await ask({ type: 'Ping' });
      return received.map(({ type }) => type);
    },
    received,
  };
}
