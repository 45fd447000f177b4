import { MibdeckError } from '@/lib/errors';
import type { Varbind } from '@/lib/value';
import type { Mib } from '@/server/mib/tree';
import { LineSplitter } from './lines';
import { Unreadable, type Remark } from './remark';
import { isSnmprecLine, parseSnmprecLine } from './snmprec';
import { WalkText } from './walk-text';

/** What a piece of the file gave, in the file's order. */
export interface Batch {
  /** Unknown until the first varbind. */
  format: 'snmprec' | 'text' | undefined;
  varbinds: Varbind[];
  remarks: Remark[];
  /** On the last batch: the text ends in the tool's failure, such as a timeout. */
  isCutShort?: boolean;
}

/** It could start a varbind of `snmpwalk`'s, so it is worth loading MIBs to find out. */
const MAY_BE_TEXT = /^\S*[\w"'\]][.[]\S|::| = /;

/** Takes a saved walk's bytes a piece at a time, and tells its format from its first varbind. */
export class SavedWalkParser {
  private readonly splitter = new LineSplitter();
  private format: Batch['format'];
  private text: WalkText | undefined;
  private varbinds: Varbind[] = [];
  private remarks: Remark[] = [];
  private firstLost: Remark | undefined;
  private hasVarbinds = false;
  private line = 0;

  /** `loadMib` is called once at most, and never for a `.snmprec`. */
  constructor(private readonly loadMib: () => Mib) {}

  push(bytes: Buffer): Batch {
    for (const line of this.splitter.push(bytes)) this.read(line);
    return this.take();
  }

  /** Throws if the whole file gave no varbind. */
  end(): Batch {
    for (const line of this.splitter.end()) this.read(line);
    this.text?.end();
    const batch = this.take();
    if (this.hasVarbinds) return this.text?.isCutShort ? { ...batch, isCutShort: true } : batch;
    if (this.firstLost) throw new MibdeckError('bad-recording', this.firstLost);
    throw new MibdeckError('empty-recording');
  }

  private read(text: string): void {
    const line = ++this.line;
    if (!this.text?.hasStarted) {
      if (/^\s*(?:#|$)/.test(text)) return;
      if (isSnmprecLine(text)) this.format = 'snmprec';
    }
    if (this.format === 'snmprec') {
      const varbind = parseSnmprecLine(text);
      if (varbind instanceof Unreadable) {
        this.remarks.push({ line, kind: 'unreadable', reason: varbind.reason });
      } else {
        this.varbinds.push(varbind);
      }
    } else if (this.text || MAY_BE_TEXT.test(text.trimStart())) {
      this.text ??= new WalkText(this.loadMib(), {
        varbind: (varbind) => this.varbinds.push(varbind),
        remark: (remark) => this.remarks.push(remark),
      });
      this.text.push(text, line);
      if (this.text.hasStarted) this.format = 'text';
    } else this.remarks.push({ line, kind: 'skipped', reason: 'it is not a varbind' });
  }

  private take(): Batch {
    const { format, varbinds, remarks } = this;
    this.hasVarbinds ||= varbinds.length > 0;
    if (this.firstLost?.kind !== 'unreadable') {
      this.firstLost =
        remarks.find(({ kind }) => kind === 'unreadable') ?? this.firstLost ?? remarks[0];
    }
    this.varbinds = [];
    this.remarks = [];
    return { format, varbinds, remarks };
  }
}
