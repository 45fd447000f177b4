import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { runMibdeck } from '@/test/commands';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const filesOf = (folder: string, pattern: RegExp) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .map((name) => `${folder}/${name}`)
    .filter((path) => pattern.test(path));
const found = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((hit) => hit[1]!);

const PAGES = filesOf('docs', /\.md$/);
const MANUAL = PAGES.map(read).join('\n');

const prose = (page: string) => read(page).replace(/```[^]*?```/g, '');
const linksOf = (page: string) => found(prose(page), /\]\((?!https?:)([^)\s]+)\)/g);
const anchorsOf = (page: string) =>
  found(prose(page), /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

function expectInManual(words: string[]) {
  expect(words.length).toBeGreaterThan(3);
  expect([...new Set(words)].filter((word) => !MANUAL.includes(word))).toEqual([]);
}

it('every link leads to a file, and to a heading in it', () => {
  const broken = ['README.md', ...PAGES].flatMap((page) =>
    linksOf(page)
      .filter((link) => {
        const [path, anchor] = link.split('#');
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map((link) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

it("the README leads to each topic's page, and that page to those in its folder", () => {
  const unlisted = PAGES.filter((page) => {
    const parent = dirname(page) === 'docs' ? 'README.md' : `${dirname(page)}.md`;
    return !linksOf(parent).some((link) => join(dirname(parent), link) === page);
  });
  expect(unlisted).toEqual([]);
});

it('every source path in the manual exists', () => {
  const paths = found(MANUAL, /`((?:app|bench|components|fuzz|lib|server|test)\/[a-z\d()./-]*)`/g);
  expect(paths.length).toBeGreaterThan(3);
  expect(paths.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});

it('every command, and every flag of the server, is in the manual', async () => {
  const [commands, serve] = await Promise.all([runMibdeck(['-h']), runMibdeck(['serve', '-h'])]);
  const synopsis = found(read('docs/command-line.md'), /^mibdeck ([\w|]+)/gm)
    .join('|')
    .split('|');
  expect(new Set(synopsis)).toEqual(new Set(found(commands.stdout, /^ {2}(\w+)/gm)));
  expectInManual(found(serve.stdout, /(--(?!help)[a-z-]+)/g));
});

it('every variable that the server reads is in the manual', () => {
  const source = filesOf('server', /(?<!\.test)\.ts$/)
    .map(read)
    .join('\n');
  expectInManual(found(source, /\b(MIBDECK_[A-Z_]*[A-Z])\b/g));
});
