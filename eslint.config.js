import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const tests = ['**/*.test.{ts,tsx}', 'test/**', 'e2e/**'];

/** The server's layers, top first. Each imports only from those below it, and from lib/. */
const layers = ['cli', 'http', 'services', 'store', 'agent', 'netsnmp', 'mib', 'snmp'];
const layer = (names) => `^(@/server/|(\\.\\./)+)(${names.join('|')})(/|$)`;
const top = (names) => `^(@/|(\\.\\./)+)(${names.join('|')})(/|$)`;

const never = [
  { regex: '^net-snmp($|/)', message: 'The engine is our own; net-snmp only supplies MIB files.' },
  {
    regex: top(['test', 'e2e', 'bench', 'fuzz']),
    message: 'The product does not import its tests.',
  },
];
const sql = { regex: '^(kysely|better-sqlite3|pg)($|/)', message: 'SQL lives in server/store.' };
const nextLink = {
  regex: '^next/link$',
  message: 'Use components/ui/link, which does not prefetch.',
};

function restrict(files, patterns) {
  return {
    files,
    ignores: tests,
    rules: { 'no-restricted-imports': ['error', { patterns: [...never, ...patterns] }] },
  };
}

function restrictLayer(name, position) {
  const patterns = [{ regex: top(['app', 'components']), message: 'The server has no pages.' }];
  if (position > 0) {
    patterns.push({ regex: layer(layers.slice(0, position)), message: 'Imports run downward.' });
  }
  if (name !== 'store') patterns.push(sql);
  if (name === 'mib') {
    patterns.push({
      regex: `${layer(['snmp'])}|^node:(net|dgram|tls|https?)$`,
      message: 'The MIB compiler has no network.',
    });
  }
  return restrict([`server/${name}/**`], patterns);
}

export default defineConfig(
  { ignores: ['dist', '.next*', 'next-env.d.ts', 'test-results', 'data'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      curly: ['error', 'multi-line'],
      eqeqeq: 'error',
      'no-undef': 'off',
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: tests,
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  { files: ['app/**', 'components/**'], extends: [reactHooks.configs.flat.recommended] },
  restrict(
    ['app/**'],
    [{ regex: top(['server']), message: 'Pages reach the server over HTTP.' }, nextLink],
  ),
  restrict(
    ['components/**'],
    [{ regex: top(['server', 'app']), message: 'Pages reach the server over HTTP.' }, nextLink],
  ),
  layers.map(restrictLayer),
  restrict(
    ['lib/**'],
    [{ regex: `${top(['app', 'components', 'server'])}|^node:`, message: 'lib/ is pure.' }],
  ),
);
