import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseModules } from '@/server/mib/parse/parser';
import { baseDirectory } from '@/server/mib/sources/base';
import { toSourceText } from '@/server/mib/sources/encoding';
import { Source } from '@/server/mib/sources/source';
import { fixtureMibs } from '@/test/fixtures/mibs';
import { OpenTexts, toText } from '../texts';
import { unpackText } from './packed-text';
import { compileFile } from './text';

const withoutConformance = (key, value) => (key === 'conformance' ? undefined : value);

test.for([
  ['KILN-MIB.txt', fixtureMibs],
  ['wheel.my', fixtureMibs],
  ['IF-MIB.mib', baseDirectory()],
])('%s reads from its stored form as it does from the file', ([file, folder]) => {
  const bytes = readFileSync(join(folder!, file!));
  const original = toSourceText(bytes);
  const compiled = compileFile(bytes);
  if ('reason' in compiled) throw new Error(compiled.reason);
  const text = toText(compiled.record);
  expect(unpackText(text.packed)).toBe(original);

  const [parsed] = parseModules(original);
  expect(text.modules[0]!.unpack()).toMatchObject(
    JSON.parse(JSON.stringify(parsed, withoutConformance)),
  );
  const sources = [new Source('', original), new OpenTexts().sourceOf('', text)];
  const [plain, packed] = sources.map((source) =>
    parsed!.values.map(({ at, description }) => [
      source.locate(at),
      description && source.read(description),
    ]),
  );
  expect(packed).toEqual(plain);
});
