import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { JsonAssertionResult, JsonTestResults } from 'vitest/reporters';
import { LIMITS } from '@/lib/limits';
import type { Case, Context } from '../case';
import { buildProduct } from '../console/server';
import { type Row, whole } from '../report';
import { BORROWED, type LimitName } from './borrowed';

/** A trial's title begins with the limits that it tries. */
const NAMES = /\w+(?:, \w+)*(?=: )/;

interface Outcome extends JsonAssertionResult {
  limits: string[];
}

/** Takes each limit past its bound, and fails if one does not hold or has no trial. */
export const LIMITS_CASE: Case = { name: 'limits/all', isCheck: true, run };

async function run({ scratch }: Context): Promise<Row[]> {
  buildProduct();
  const outcomes = runTrials(join(scratch, 'trials.json'));
  return (Object.keys(LIMITS) as LimitName[]).map((name) => {
    const own = outcomes.filter(({ limits }) => limits.includes(name));
    const checks = own.map(({ status, meta }) => ({
      result: [status, (meta as { figures?: string }).figures].filter(Boolean).join('; '),
      holds: status === 'passed',
    }));
    return {
      title: name,
      measured: whole(LIMITS[name]),
      checks: own.length > 0 ? checks : [{ result: 'no trial', holds: false }],
    };
  });
}

function runTrials(report: string): Outcome[] {
  const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
  const titles = [`^${NAMES.source}`, ...BORROWED.map(({ title }) => title)];
  const words = [
    pathOf('../../node_modules/vitest/vitest.mjs'),
    'run',
    `--testNamePattern=${titles.join('|')}`,
    `--config=${pathOf('vitest.config.ts')}`,
    '--reporter=dot',
    '--reporter=json',
    `--outputFile=${report}`,
  ];
  if (spawnSync(process.execPath, words, { stdio: ['ignore', 2, 2] }).status !== 0) {
    process.exitCode = 1;
  }
  const { testResults } = JSON.parse(readFileSync(report, 'utf8')) as JsonTestResults;
  return testResults.flatMap(({ name, assertionResults }) =>
    assertionResults.map((result) => ({ ...result, limits: limitsOf(name, result.title) })),
  );
}

function limitsOf(path: string, title: string): string[] {
  if (path.endsWith('.trial.ts')) return NAMES.exec(title)?.[0].split(', ') ?? [];
  const tests = BORROWED.filter((each) => path.endsWith(each.file) && title.includes(each.title));
  return tests.flatMap(({ limits }) => limits);
}
