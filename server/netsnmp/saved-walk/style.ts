import { isTextHint } from '@/lib/values/hints';
import { deepestNode, type Mib, type MibNode } from '@/server/mib/tree';
import { visibleHint } from '../output/conventions';
import { withoutComplaint, type Head } from './line-kinds';
import { parsePrintedName, type PrintedName } from './name';
import { closingQuote } from './octets';
import { Unreadable } from './remark';
import { labelled, unlabelled, type Spelling } from './spelling';
import type { Subject } from './value';

/** A varbind whose value is still text. */
export interface Entry {
  name: PrintedName | Unreadable;
  spelling: Spelling;
  text: string;
  subject: Subject;
  assumption?: string;
}

const UNTYPED_NUMBER =
  'neither the walk nor a loaded MIB gives the type of this number, so it and later ones like it are INTEGERs, or Counter64s if large';
const UNKNOWN_HINT =
  'no loaded MIB gives the display hint that printed this value, so it is kept as text';
const MAY_BE_HINTED = /^(?:[\da-f]{1,2}(?::[\da-f]{1,2}){3,}|\d+-\d+-\d+,\d+:\d+:\S+)\s*$/;

export function isText(node: MibNode | undefined): boolean {
  return isTextHint(node?.syntax?.displayHint ?? '');
}

/** A walk does not say which options and MIBs printed it. This learns them from its lines. */
export class Style {
  hasEquals = false;
  private hasLabels = false;
  private hasHints = false;
  private hasToldOfNumbers = false;
  private readonly doubts = new Map<string, string | undefined>();

  constructor(private readonly mib: Mib) {}

  interpret(head: Head): Entry {
    const { mib } = this;
    this.hasEquals ||= head.hasEquals;
    const name = parsePrintedName(mib, head.name);
    const printed = withoutComplaint(head.printed);
    const known = name instanceof Unreadable || printed !== head.printed ? undefined : name;
    const node = known && deepestNode(mib, known.oid);
    const entry: Entry = {
      name,
      spelling: 'text',
      text: printed,
      subject: { mib, node, hint: undefined },
    };

    // Without labels, a string may itself start like one.
    const mayBeText = !this.hasLabels && !head.hasEquals;
    const label = mayBeText ? undefined : labelled(printed);
    if (label) {
      this.hasLabels = true;
      Object.assign(entry, label);
    } else this.spellUnlabelled(entry, node);

    entry.assumption ??= this.doubtAbout(head.name);
    if (entry.spelling === 'ObjectIdentifier') entry.assumption ??= this.doubtAbout(entry.text);

    const hint = visibleHint(node?.syntax);
    const printerHadMib = known?.named ? known.named === node : this.hasHints;
    if (entry.spelling === 'text') this.spellString(entry, hint, known);
    else if (printerHadMib) entry.subject.hint = hint;
    return entry;
  }

  /** `-Os` leaves out the module, and two may give one name to different things. */
  private doubtAbout(name: string): string | undefined {
    const label = /^(?!iso\b)[a-z][\w-]*(?=[.[\s]|$)/.exec(name)?.[0];
    const node = label === undefined ? undefined : this.mib.names.get(label);
    if (label === undefined || !node) return undefined;
    if (!this.doubts.has(label)) {
      const isShared = [...this.mib.modules.values()].some(
        ({ symbols }) => (symbols.get(label) ?? node).dotted !== node.dotted,
      );
      const doubt = `several modules define ${label}, and ${node.module}'s is taken`;
      this.doubts.set(label, isShared ? doubt : undefined);
    }
    return this.doubts.get(label);
  }

  private spellUnlabelled(entry: Entry, node: MibNode | undefined): void {
    const word = entry.text.trimEnd();
    const isNumber = /^-?\d{1,20}$/.test(word);
    const spelling = unlabelled(entry.text, node?.syntax);
    if (word === 'NULL' && (this.hasLabels || spelling !== 'text')) entry.spelling = 'Null';
    else if (word === 'Variable has bad type') {
      entry.name = new Unreadable('Net-SNMP could not print the value');
    } else if (this.hasLabels) {
      // Among labelled values, only the empty string and -Ot's ticks have none.
      entry.spelling = isNumber ? 'TimeTicks' : 'quoted';
      if (!isNumber && spelling !== 'quoted') {
        entry.name = new Unreadable('the value has no type that Net-SNMP prints');
      }
    } else if (spelling) entry.spelling = spelling;
    else if (isNumber) {
      entry.spelling = Number(word) < 2 ** 31 ? 'Integer' : 'Counter64';
      if (!this.hasToldOfNumbers) entry.assumption = UNTYPED_NUMBER;
      this.hasToldOfNumbers = true;
    } else entry.assumption = 'neither the walk nor a loaded MIB gives a type, so it is text';
  }

  /** Net-SNMP quotes a string unless it has a hint, so a hinted string's quotes are its own. */
  private spellString(entry: Entry, hint: string | undefined, name?: PrintedName): void {
    const { node } = entry.subject;
    if (entry.text.startsWith('"')) {
      const isSameMib = name?.named === node && (name?.module ?? node?.module) === node?.module;
      const end = closingQuote(entry.text);
      const goesOn = end > 0 && !node?.units && end + 1 < entry.text.trimEnd().length;
      const isOwn = isText(node) && (goesOn || (hint && this.hasHints && isSameMib));
      if (!isOwn) {
        entry.spelling = 'quoted';
        return;
      }
    }
    this.hasHints = true;
    // Ours may come from a module that defines the object with less, or through another type.
    entry.subject.hint = hint ?? node?.syntax?.displayHint;
    if (!entry.subject.hint && MAY_BE_HINTED.test(entry.text)) entry.assumption ??= UNKNOWN_HINT;
  }
}
