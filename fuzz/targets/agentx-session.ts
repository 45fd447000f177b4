import assert from 'node:assert/strict';
import { Duplex } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { statusNumber } from '@/lib/error-status';
import { LIMITS } from '@/lib/limits';
import { Connection } from '@/server/agent/agentx/connection';
import { decodeHead, decodePdu } from '@/server/agent/agentx/decode';
import { encodePdu } from '@/server/agent/agentx/encode';
import type { Body } from '@/server/agent/agentx/pdu';
import { Registry } from '@/server/agent/agentx/registry';
import { contextOf } from '@/server/agent/context/context';
import { SYSTEM, systemGroup } from '@/server/agent/mibs/system';
import { Tree } from '@/server/agent/context/tree';
import { framesOf, mutateSequence, writeField } from '../mutate-agentx';
import { OPEN, REGISTER, REQUESTS, responseOf, SUBTREE } from '../seeds/agentx';
import { communityMessage, pduOf, SYSTEM_OPTIONS, VARBINDS } from '../seeds/snmp';
import { type Note, shapeOf, type Target, unlessRefused } from '../target';

const PACKET_ID_OFFSET = 12;
const ASKED = ['GetRequest', 'GetNextRequest', 'GetBulkRequest', 'SetRequest'] as const;

/** A master with one connection, over a stream in memory, and a manager to ask it things. */
class Master {
  readonly log: string[] = [];
  private readonly system = systemGroup(SYSTEM_OPTIONS);
  private readonly tree = new Tree(this.system, [SYSTEM]);
  private readonly context = contextOf(this.tree);
  private readonly written: Buffer[] = [];
  private readonly stream = new Duplex({
    read: () => undefined,
    write: (bytes: Buffer, _encoding, done) => {
      this.written.push(bytes);
      done();
    },
  });
  private readonly asked: Promise<unknown>[] = [];
  private isAsking = false;

  constructor(private readonly note: Note) {
    const { tree, system } = this;
    const log = (line: string): void => void this.log.push(line);
    const registry = new Registry({
      tree,
      system,
      log,
      notify: ({ varbinds }) => communityMessage(pduOf('Trap', varbinds)),
    });
    const timeoutMs = LIMITS.agentxTimeoutMs;
    new Connection(this.stream, { registry, uptime: system.uptime, timeoutMs, log });
  }

  async send(bytes: Buffer): Promise<void> {
    this.stream.push(bytes);
    await nextTurn();
  }

  /** Sends a Response as the answer to the master's last PDU, which a manager's request causes. */
  async answer(response: Buffer, transactionId: number): Promise<void> {
    if (!this.isAsking) {
      this.asked.push(this.ask(ASKED[transactionId % ASKED.length]!));
      await nextTurn();
    }
    const last = this.written.at(-1);
    const stamped = Buffer.from(response);
    if (last) writeField(stamped, PACKET_ID_OFFSET, decodeHead(last).header.packetId);
    await this.send(stamped);
  }

  /** Hangs up. No manager may be left waiting, and nothing of the subagent's may stay. */
  async finish(): Promise<void> {
    this.stream.destroy();
    await nextTurn();
    for (const failure of await Promise.all(this.asked)) assert.ifError(failure);
    assert.ok(this.tree.isBare, 'A region has outlived its session.');
    assert.equal(this.system.after([...SYSTEM, 9])(), undefined);
    for (const pdu of this.written.map(decodePdu)) {
      this.note(`${pdu.type} ${'error' in pdu && pdu.error}`);
    }
  }

  /** Gives what went wrong, since nothing awaits it until the end. */
  private async ask(type: (typeof ASKED)[number]): Promise<unknown> {
    const arcs = type === 'GetRequest' || type === 'SetRequest' ? [1] : [];
    const pdu = pduOf(type, [{ oid: [...SUBTREE, ...arcs], value: VARBINDS[0]!.value }]);
    this.isAsking = true;
    try {
      const response = await this.context({ pdu, version: '2c', room: 1400, blocklist: [] });
      assert.ok(response, 'The manager got no response.');
      communityMessage(response);
      this.note(`${type} ${response.errorStatus} ${response.varbinds[0]?.value.type}`);
      return undefined;
    } catch (error) {
      return error;
    } finally {
      this.isAsking = false;
    }
  }
}

/** Sessions in which each Response's transaction ID picks what the manager asks. */
function sessions(bigEndian: boolean): Buffer[] {
  const encode = (bodies: Body[], transactionId = 0): Buffer =>
    Buffer.concat(
      bodies.map((body) =>
        encodePdu({ bigEndian, sessionId: 1, transactionId, packetId: 1, ...body }),
      ),
    );
  const values = VARBINDS.map(({ value }, at) =>
    responseOf([{ oid: [...SUBTREE, at + 1], value }]),
  );
  const [agreed, failed] = [responseOf([]), responseOf([], statusNumber('commitFailed'))];
  return [
    encode(REQUESTS),
    encode(REQUESTS.slice(0, -3)),
    ...ASKED.map((_, asked) => encode([OPEN, REGISTER, ...values], asked)),
    encode([OPEN, REGISTER, agreed, failed, agreed], ASKED.indexOf('SetRequest')),
  ];
}

/** What a subagent sends, PDU by PDU, to a master that serves a manager meanwhile. */
export function agentxSessionTarget(): Target {
  return {
    seeds: [...sessions(true), ...sessions(false)],
    mutate: mutateSequence,
    async run(input, note) {
      const master = new Master(note);
      const frames = unlessRefused(() => framesOf(input), note);
      if (!frames) await master.send(input);
      for (const frame of frames ?? []) {
        const { type, header } = decodeHead(frame);
        if (type === 'Response') await master.answer(frame, header.transactionId);
        else await master.send(frame);
      }
      await master.finish();
      for (const line of master.log) {
        note(shapeOf(line));
        assert.doesNotMatch(line, /\p{Cc}/u);
        // The master drops a connection on any error, but only broken framing is a reason to.
        if (frames) assert.doesNotMatch(line, /^AgentX: dropped/);
      }
    },
  };
}
