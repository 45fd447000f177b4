export type Severity = 'error' | 'warning';

export type DiagnosticCode =
  | 'unreadable-file'
  | 'file-too-large'
  | 'no-module'
  | 'html-page'
  | 'syntax'
  | 'punctuation'
  | 'irregular-name'
  | 'irregular-comment'
  | 'stray-text'
  | 'too-many-findings'
  | 'missing-end'
  | 'duplicate-definition'
  | 'missing-module'
  | 'superseded-module'
  | 'missing-import'
  | 'inferred-import'
  | 'unknown-parent'
  | 'bad-oid'
  | 'unassigned-arc'
  | 'oid-cycle'
  | 'unknown-type'
  | 'type-cycle'
  | 'unknown-object';

/** Both count from 1. */
export interface Position {
  line: number;
  column: number;
}

/** An error costs a definition or a part of one; a warning costs nothing. */
export interface Finding {
  code: DiagnosticCode;
  severity: Severity;
  message: string;
  /** What to change. */
  mend?: string;
}

/** A finding with as much of its place as is known. */
export interface Diagnostic extends Finding, Partial<Position> {
  module?: string;
  file?: string;
}
