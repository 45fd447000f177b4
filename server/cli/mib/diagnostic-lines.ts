import type { Diagnostic } from '@/server/mib/diagnostics';
import type { MibOptions } from '@/server/netsnmp/mib-options';
import { printError, withoutControls } from '../terminal';

/** The warnings about modules and the tree. The others are about single definitions. */
const ABOUT_MODULES = /module|import|parent|oid|end$/;

/** `file:line:column: severity: message`, which editors and CI logs turn into links. */
export function diagnosticLine(diagnostic: Diagnostic): string {
  const { file = 'mibdeck', line, column = 1, severity, message, mend, code } = diagnostic;
  const place = diagnostic.file ? `${file}:${line ?? 1}:${column}` : file;
  return withoutControls(`${place}: ${severity}: ${message}${mend ? ` ${mend}` : ''} [${code}]`);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length > 0) printError(diagnostics.map(diagnosticLine).join('\n'));
}

/** Whether `-Pe`, `-Pw` or `-PW` shows it. */
export function isAskedFor({ severity, code }: Diagnostic, options: MibOptions): boolean {
  const { showErrors = false, warningLevel } = options;
  if (severity === 'error') return showErrors || warningLevel > 0;
  return warningLevel >= (ABOUT_MODULES.test(code) ? 1 : 2);
}
