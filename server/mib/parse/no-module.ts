import type { Finding } from '../diagnostics';

const HTML =
  /^\s*(?:<\?xml[^>]*>\s*)?(?:<!--[^>]*>\s*)*<(?:!doctype\s+html|html|head|body|meta)\b/i;
const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^%PDF-/, 'a PDF document'],
  [/^\{\\rtf/, 'a rich text document'],
];

export function isHtml(source: string): boolean {
  return HTML.test(source.slice(0, 2048));
}

/** Says what a file is instead, when the parser has found no module in it. */
export function explainNoModule(source: string): Finding {
  if (isHtml(source)) {
    return {
      code: 'html-page',
      severity: 'error',
      message: 'The file is an HTML page, not a MIB.',
      mend: 'Download the raw file instead of saving the page that shows it.',
    };
  }
  const format = OTHER_FORMATS.find(([pattern]) => pattern.test(source))?.[1];
  return {
    code: 'no-module',
    severity: 'warning',
    message: format ? `The file is ${format}, not a MIB.` : 'The file holds no MIB module.',
    mend: format
      ? 'Save the MIB as plain text.'
      : 'A module starts with NAME DEFINITIONS ::= BEGIN.',
  };
}
