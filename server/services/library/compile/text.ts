import { createHash } from 'node:crypto';
import type { ParsedModule } from '@/server/mib/parse/ast';
import { explainNoModule } from '@/server/mib/parse/no-module';
import { PARSER_VERSION } from '@/server/mib/parse/options';
import { parseModules } from '@/server/mib/parse/parser';
import { toSourceText } from '@/server/mib/sources/encoding';
import type { MibTextRecord } from '@/server/store/library/tables';
import { packParse } from './packed-parse';
import { packText, unpackText } from './packed-text';

/** A file as it is stored, or why it is not a MIB. */
export type Compiled = { record: MibTextRecord } | { reason: string };

export function compileFile(
  bytes: Buffer,
  mend: (module: ParsedModule) => ParsedModule = (module) => module,
): Compiled {
  const text = toSourceText(bytes);
  const modules = parseModules(text).map(mend);
  if (modules.length === 0) return { reason: reasonToSkip(text) };
  const clean = Buffer.from(text, 'latin1');
  const digest = createHash('sha256').update(clean).digest('base64url');
  return { record: { digest, text: packText(clean), ...toParse(modules) } };
}

export function isParseCurrent({ parserVersion }: MibTextRecord): boolean {
  return parserVersion === String(PARSER_VERSION);
}

export function parseAgain(record: MibTextRecord): MibTextRecord {
  return { ...record, ...toParse(parseModules(unpackText(record.text))) };
}

function toParse(modules: ParsedModule[]): Pick<MibTextRecord, 'parse' | 'parserVersion'> {
  return { parse: packParse(modules), parserVersion: String(PARSER_VERSION) };
}

function reasonToSkip(text: string): string {
  if (text.trim() === '') return 'The file is empty.';
  if (/^(Rar!|7z|BZh\d|.{1,2}7zXZ)/.test(text)) {
    return 'This kind of archive cannot be read. Unpack it, and import the folder.';
  }
  const { message, mend } = explainNoModule(text);
  return mend ? `${message} ${mend}` : message;
}
