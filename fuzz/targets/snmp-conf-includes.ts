import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { LIMITS } from '@/lib/limits';
import { ConfigFiles, type Remark } from '@/server/netsnmp/config/files';
import { defaultOptions } from '@/server/netsnmp/options';
import { mutateText } from '../mutate-text';
import { seedFiles } from '../seeds/files';
import { shapeOf, type Target } from '../target';

/** An input holds these in turn, with a line of `==` between one and the next. */
const FILES = ['etc/snmp.conf', 'etc/a.conf', 'etc/more/b.conf', 'etc/more/c.conf', 'home/a.conf'];

/**
 * With no separator left in the input, an include goes at most one folder up from its file. Every
 * file lies in a subfolder of `root`, so no path leads out of it.
 */
function writeFiles(root: string, input: Buffer): void {
  const texts = input
    .toString('latin1')
    .replace(/[/\\:]/g, '_')
    .split('==\n', FILES.length);
  for (const [at, text] of texts.entries()) {
    const path = join(root, FILES[at]!);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, 'latin1');
  }
}

function remarksOn(input: Buffer): Remark[] {
  const root = mkdtempSync(join(tmpdir(), 'mibdeck-includes-'));
  try {
    writeFiles(root, input);
    const SNMPCONFPATH = `${join(root, 'etc')}:${join(root, 'home')}`;
    const files = new ConfigFiles(defaultOptions(), { SNMPCONFPATH });
    files.readCommon();
    return files.remarks;
  } finally {
    rmSync(root, { recursive: true });
  }
}

/** Files that include one another, read as the tools read them, in a private folder. */
export function snmpConfIncludesTarget(): Target {
  return {
    seeds: seedFiles('snmp-conf-includes'),
    mutate: mutateText,
    run(input, note) {
      const remarks = remarksOn(input);
      const read = remarks.filter(({ kind }) => kind === 'read').length;
      assert.ok(read <= 1 + LIMITS.snmpConfIncludes, `${read} files were read.`);
      note(`${read} read`);
      for (const text of new Set(remarks.map((remark) => remark.text))) {
        assert.doesNotMatch(text, /\p{Cc}/u);
        note(shapeOf(text));
      }
    },
  };
}
