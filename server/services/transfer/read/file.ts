import { win32 } from 'node:path';
import { MibdeckError } from '@/lib/errors';
import type { Candidates } from '../candidates';
import { isSealed, unseal } from '../sealed';
import { isAgentConf, readAgentConfs } from './agent-conf';
import { parseJson, readJson } from './json';
import { type ConfFile, readSnmpConf } from './snmp-conf';
import { readText } from './text';

interface GivenFile {
  /** It may be a path, with either kind of slash. */
  name: string;
  bytes: Buffer;
}

/** Net-SNMP's files go by their names, since a host's file has the host's name only there. */
export async function readAgentFiles(
  files: readonly GivenFile[],
  passphrase?: string,
): Promise<Candidates> {
  const [first, second] = files;
  const isConf = files.every(({ name }) => /\.conf$/i.test(name));
  if (first && !second && !isConf) {
    return readAgentFile(first.bytes, passphrase, win32.basename(first.name));
  }
  const texts: ConfFile[] = [];
  for (const { name, bytes } of files) {
    texts.push({ name: win32.basename(name), text: (await readText(bytes)).text });
  }
  if (texts.some(isAgentConf)) return readAgentConfs(texts);
  if (!isConf) throw new MibdeckError('mixed-agent-files');
  return readSnmpConf(texts);
}

/** Reads a file of any format, which it tells by the content and not by the name. */
export async function readAgentFile(
  bytes: Buffer,
  passphrase?: string,
  name = '',
): Promise<Candidates> {
  const { text, notices } = await readText(bytes);
  if (text.trim() === '') throw new MibdeckError('agent-file-empty');
  const read = isAgentConf({ name, text })
    ? readAgentConfs([{ name, text }])
    : await readFormat(text, passphrase);
  if (read.agents.length + read.credentialSets.length === 0) {
    throw new MibdeckError('agent-file-empty');
  }
  return { ...read, notices: [...notices, ...read.notices] };
}

async function readFormat(text: string, passphrase?: string): Promise<Candidates> {
  // JSON below a comment or a fence is bad JSON, not CSV without a header.
  const isJson = /^\s*((\/\/|\/\*|#|```).*\n\s*)?(\{|\[\s*[[{"\]])/.test(text);
  if (!isJson) return (await import('./csv')).readCsv(text);
  const json = parseJson(text);
  if (!isSealed(json.document)) return readJson(json);
  const opened = await unseal(json.document, passphrase);
  return { ...readJson(parseJson(opened)), bringsTeams: true };
}
