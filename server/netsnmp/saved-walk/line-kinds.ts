import type { Mib } from '@/server/mib/tree';
import { labelled } from './spelling';

/** The first line of a varbind, cut in two. */
export interface Head {
  name: string;
  printed: string;
  hasEquals: boolean;
}

/** An index in quotes or brackets may hold spaces. */
const NAME = String.raw`[\w.:-]+(?:\\?["'[].{0,1024}?["'\]](?:\[?[\w.-]+)?|\[[\d.]*)?`;
const WITH_EQUALS = new RegExp(String.raw`^\s*(${NAME})[ \t]+=(?:[ \t]+|(?=\r*$))`);
const WITHOUT_EQUALS = new RegExp(String.raw`^(${NAME})(?: |(?=\r*$))`);
const PLAINLY_AN_OID = /^(?:\.[012]\.\d|1\.[0-3](?:\.\d+){3}|\.?iso\.|[A-Z][\w-]*::[a-zA-Z])/;
const BARE_NAME = /^[\w-]+(?=[.[].)|^\w+Instance$/;
const WRONG_TYPE = /^(?:Wrong Type \(should be [^)]*\): ?|\(Bad hint ignored: .{0,100}?\) )/;

/** `-Oq` prints no equals sign. Much prose would pass for that, so the caller may rule it out. */
export function headOf(line: string, mib: Mib, needsEquals: boolean): Head | undefined {
  const withEquals = WITH_EQUALS.exec(line);
  const [whole, name = ''] = withEquals ?? (needsEquals ? [] : (WITHOUT_EQUALS.exec(line) ?? []));
  if (whole === undefined) return undefined;
  const printed = line.slice(whole.length);
  const isName =
    PLAINLY_AN_OID.test(name) ||
    mib.names.has(BARE_NAME.exec(name)?.[0] ?? '') ||
    (withEquals !== null && labelled(withoutComplaint(printed)) !== undefined);
  return isName ? { name, printed, hasEquals: withEquals !== null } : undefined;
}

/** Net-SNMP may complain of a value's type, and then prints it as if it had no MIB. */
export function withoutComplaint(printed: string): string {
  return printed.replace(WRONG_TYPE, '');
}

export function isEndOfWalk(text: string): boolean {
  return /^(?:End of MIB\s*$|No more variables left in this MIB View)/.test(text);
}

const FAILURE =
  /^(?:Timeout: No Response|Error in packet|Error: OID not increasing|snmp(?:bulk)?walk: Timeout|\^C\s*$)/;

/** What the tool says, or the terminal shows, when a walk is cut short. */
export function isFailure(line: string): boolean {
  return FAILURE.test(line);
}

const SURROUNDINGS = [
  /^(?:\(\S+\) )?\[?[\w.-]+@[\w.-]+(?:[: ][^$#%]{0,200})?[$#%](?:\s|$)/,
  /^(?:PS )?[A-Z]:\\[^>]{0,260}>/,
  /^(?:\S{0,80}[$#%>] ?)?(?:sudo )?snmp(?:bulk)?(?:walk|get|getnext)(?:\.exe)? +-/,
  /^(?:\$|(?:ba|z|k)?sh-[\d.]+[$#])\s*$/,
  /^(?:Timeout: No Response|Error in packet|Error: OID not increasing|snmp(?:bulk)?walk: )/,
  /^(?:Variables found: \d|Total traversal time|Script done on |Connection to \S+ closed)/,
  /^(?:End of MIB|\^C|```)\s*$/,
];

/** A prompt or a tool's message, which ends a string that has no closing quote to end it. */
export function isSurrounding(line: string): boolean {
  return SURROUNDINGS.some((pattern) => pattern.test(line));
}

/** With what `-OT` puts beside it, or the names that follow BITS, or a quick form's quote. */
export function isMoreHex(line: string, isBits: boolean): boolean {
  if (isBits) return /^\s*(?:[\dA-F]{2}(?:\s|$)|[\w-]+\(\d+\))/.test(line);
  return /^\s*(?:[\dA-Fa-f]{1,2}(?:\s+|$))+(?:\[[^]*|"\s*)?$/.test(line);
}

// eslint-disable-next-line no-control-regex -- they are what it looks for
const TERMINAL_CODES = /\x1b(?:\[[\d;?]*[a-zA-Z]|\][^\x07]{0,300}\x07)\r?/g;

/** A terminal's log has colours and window titles. */
export function withoutTerminalCodes(line: string): string {
  return line.includes('\x1b') ? line.replace(TERMINAL_CODES, '') : line;
}
