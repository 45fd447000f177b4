import type { MibDiagnostic, ModuleSource } from '@/lib/api/library';
import { findStringLines } from './highlight';

/** Where a name is defined. With no module, that is in this file. */
export interface Target {
  module?: string;
  line?: number;
  oid?: string;
}

/** A module's source, ready to be drawn a line at a time. Lines count from 1. */
export interface Listing {
  module: string;
  lines: string[];
  startsInString: boolean[];
  problems: Map<number, MibDiagnostic[]>;
  targets: Map<string, Target>;
}

export function toListing(source: ModuleSource): Listing {
  const lines = source.text.replace(/\n$/, '').split('\n');

  const problems = new Map<number, MibDiagnostic[]>();
  for (const problem of source.problems) {
    if (problem.line === undefined) continue;
    const line = Math.min(problem.line, lines.length);
    const onLine = problems.get(line) ?? [];
    onLine.push(problem);
    problems.set(line, onLine);
  }

  const targets = new Map<string, Target>();
  for (const { name, module, line } of source.imported) {
    if (line !== undefined) targets.set(module, { module }).set(name, { module, line });
  }
  for (const { name, line, oid } of source.definitions) targets.set(name, { line, oid });

  const startsInString = findStringLines(
    lines,
    new Set(source.definitions.map(({ line }) => line)),
  );
  return { module: source.name, lines, startsInString, problems, targets };
}
