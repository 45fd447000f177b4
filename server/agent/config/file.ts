import { closeSync, openSync, readSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { decodeProse, decodeWide } from '@/server/mib/sources/encoding';
import { systemReason } from '@/server/snmp/transport/socket-error';
import { doubts, faultsBetween } from './check';
import { formatPlace, type AgentConfig, type Finding } from './config';
import { parseAgentConf, type ConfSource } from './parse';

export interface LoadedConfig {
  config: AgentConfig;
  /** The file's real path. */
  identity: string;
  warnings: string[];
}

/** Reads and checks a file on this host. Throws `bad-agent-conf`, with a line for each fault. */
export function loadAgentConf(path: string, macros?: ReadonlyMap<string, string>): LoadedConfig {
  const source = readSource(path);
  if ('refusal' in source) throw new MibdeckError('bad-agent-conf', { lines: [source.refusal] });
  const { config, faults } = parseAgentConf(source, {
    macros,
    include: (name, from) => readSource(isAbsolute(name) ? name : join(dirname(from.name), name)),
  });
  // A statement that was left out would make sound ones look wrong.
  const found = faults.length > 0 ? faults : [...faultsBetween(config)];
  if (found.length > 0) {
    const lines = found.slice(0, LIMITS.agentConfFaults).map((fault) => describe(fault));
    if (found.length >= LIMITS.agentConfFaults) lines.push(`${path}: There may be more faults.`);
    throw new MibdeckError('bad-agent-conf', { lines });
  }
  const warnings = [...doubts(config)].map((doubt) => describe(doubt, 'Warning: '));
  return { config, identity: source.identity, warnings };
}

function describe(finding: Finding, label = ''): string {
  return `${formatPlace(finding)}: ${label}${finding.text}`;
}

function readSource(name: string): Required<ConfSource> | { refusal: string } {
  let bytes: Buffer;
  try {
    bytes = readUpTo(name, LIMITS.snmpConfBytes + 1);
  } catch (error) {
    return { refusal: `${name} cannot be read: ${systemReason(error as Error)}.` };
  }
  if (bytes.length > LIMITS.snmpConfBytes) {
    return { refusal: `${name} is over ${LIMITS.snmpConfBytes} bytes.` };
  }
  const text = decodeWide(bytes) ?? bytes.toString('latin1').replace(/[^\n]+/g, decodeProse);
  // DOS programs end a file with Ctrl-Z.
  const whole = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  if (whole.includes('\0')) return { refusal: `${name} is not a text file.` };
  return { name, text: whole, identity: realPath(name) };
}

/** A pipe has no size to ask for, and a device may never end. */
function readUpTo(path: string, limit: number): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafe(limit);
    let length = 0;
    for (let count = 1; count > 0 && length < limit; length += count) {
      count = readSync(descriptor, buffer, length, limit - length, null);
    }
    return buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return resolve(path);
  }
}
