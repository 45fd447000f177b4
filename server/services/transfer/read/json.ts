import { agentSchema } from '@/lib/api/agents';
import { MibdeckError } from '@/lib/errors';
import { type Candidate, type Candidates, checkRowCount } from '../candidates';
import { bare, fieldFor, type Fields } from '../fields';
import { linesOfItems } from './json-lines';

const AGENT_LISTS = ['agents', 'profiles', 'devices', 'hosts'];
const SET_LIST = 'credentialSets';

/** A document that is itself a list has it under the empty key. */
const isAgentList = (key: string): boolean => key === '' || AGENT_LISTS.includes(bare(key));

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

interface ParsedJson {
  document: unknown;
  /** For each list of agents or credential sets, the line on which each item begins. */
  lines: Map<string, number[]>;
}

export function parseJson(text: string): ParsedJson {
  // Rows are counted first: millions of them would take seconds to parse, and most of the heap.
  const lines = linesOfItems(text, (key) => isAgentList(key) || key === SET_LIST);
  try {
    return { document: JSON.parse(text), lines };
  } catch (error) {
    // The message itself may quote a secret.
    const position = /at position (\d+)/.exec((error as Error).message)?.[1];
    const line = position ? text.slice(0, Number(position)).split('\n').length : undefined;
    throw new MibdeckError('agent-file-bad-json', { line });
  }
}

export function readJson({ document, lines }: ParsedJson): Candidates {
  const top = isObject(document) ? document : { '': document };
  const key = Object.keys(top).find((name) => Array.isArray(top[name]) && isAgentList(name));
  if (key === undefined) throw new MibdeckError('agent-file-no-list');

  const unknown = new Set<string>();
  const listAt = (name: string): Candidate[] => {
    const items: unknown = top[name];
    if (!Array.isArray(items)) return [];
    checkRowCount(items.length);
    return items.map((item, at) => toCandidate(item, lines.get(name)?.[at] ?? 1, unknown));
  };
  const agents = listAt(key);
  const credentialSets = listAt(SET_LIST);
  return { agents, credentialSets, unknownColumns: [...unknown], notices: [] };
}

function toCandidate(item: unknown, line: number, unknown: Set<string>): Candidate {
  if (!isObject(item)) return { line, fields: {}, fault: 'This is not an object.' };
  const { secrets, ...settings } = item;
  const fields: Fields = {};
  const flat = isObject(secrets) ? { ...settings, ...secrets } : item;
  for (const [key, value] of Object.entries(flat)) {
    const name = fieldFor(key);
    // The API's own list has ids and dates too, which are not a file's to set.
    if (!name && !Object.hasOwn(agentSchema.shape, key)) unknown.add(key);
    if (name && name in fields) return { line, fields: {}, fault: `It gives ${name} twice.` };
    if (name) fields[name] = value;
  }
  return { line, fields };
}
