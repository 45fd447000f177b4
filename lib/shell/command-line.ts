import { MibdeckError } from '../errors';
import { splitWords, type SplitLine } from './split';

const TOOLS = [
  'get',
  'getnext',
  'bulkget',
  'walk',
  'bulkwalk',
  'set',
  'table',
  'translate',
] as const;
export type ToolName = (typeof TOOLS)[number];

export interface CommandLine extends SplitLine {
  tool: ToolName;
  /** Whether `VAR=value` stood in front. */
  setsVariables: boolean;
}

const PROMPT_FORMS = [
  // PS C:\Users\ops>
  /PS(?:\s[^>\n]*)?>/,
  // C:\Users\ops>, which only the tool after it tells from a path that is redirected
  /[A-Za-z]:\\[^>\n]*>(?=\s*\S*(?:snmp|mibdeck))/,
  // [ops@noc ~]$
  /\[[^\]\n]*\]\s?[$#%]/,
  // ops@noc:~$
  /[\w.-]+@[\w.-][^$#%\n]*[$#%]/,
  // noc# or a bare $
  /[\w.:~/-]*[$#%>❯](?=\s)/,
];
/** Any of them may follow the name of an environment, such as (venv). */
const PROMPT = new RegExp(
  `^(?:\\([\\w.-]+\\)\\s)?(?:${PROMPT_FORMS.map(({ source }) => source).join('|')})\\s*`,
);
/** The folders before a program. In a quoted path, the group is the program's name. */
const WINDOWS_PATH =
  /^(?:&\s)?(?:"(?:[A-Za-z]:|\.)\\(?:[^"\n]*\\)?([\w.]+)"|(?:[A-Za-z]:|\.)\\(?:\S*\\)?)/;
const ASSIGNMENT = /^[A-Za-z_]\w*=/;

/** The tool and its words, without whatever a terminal or a document put around them. */
export function readCommandLine(text: string): CommandLine {
  const bare = text
    .replace(/\r\n?/g, '\n')
    .trim()
    .replace(/^```\w*\n(.*)\n```$/s, '$1')
    .replace(PROMPT, '')
    .replace(WINDOWS_PATH, '$1');
  const { words, setAside } = splitWords(bare);
  const start = words.findIndex(
    (word) => !ASSIGNMENT.test(word) && !/^(sudo|env|time)$/.test(word),
  );
  const [path = '', ...rest] = start < 0 ? [] : words.slice(start);
  const program = path
    .slice(path.lastIndexOf('/') + 1)
    .replace(/\.exe$/i, '')
    .toLowerCase();
  const name = program === 'mibdeck' ? `snmp${rest.shift()}` : program;
  const tool = TOOLS.find((each) => `snmp${each}` === name);
  if (!tool) throw new MibdeckError('not-a-command');
  const setsVariables = words.slice(0, start).some((word) => ASSIGNMENT.test(word));
  return { tool, words: rest, setAside, setsVariables };
}

const DASH = '[-\\u2010-\\u2015\\u2212]';
const VERBS = TOOLS.join('|');
const SIGNS = [
  // A variable's value may be a secret, though no tool has been named yet.
  /^(?:(?:env|time)\s+)*(?:sudo\s|[A-Za-z_]\w*=)/,
  new RegExp(`^(?:(?:env|time)\\s+)*(?:\\S*/)?(?:[Ss]nmp(?:${VERBS})|mibdeck)(?:\\.exe)?\\s`),
  // An option gives away a name that is cut short, mistyped or behind an unknown prompt.
  new RegExp(
    `(?:^(?:${VERBS})|\\b(?:snmp[a-z]*|mibdeck\\s+\\w+)(?:\\.exe"?)?)[\\s\\\\^\`⏎]+${DASH}`,
    'i',
  ),
  new RegExp(`^${DASH}(?:v\\s?[123]|c\\s)`),
];

/** True from the first sign of a command, which is before any secret in it. */
export function mayBeCommand(text: string): boolean {
  const bare = text
    .trimStart()
    .replace(/^```\w*\s/, '')
    .replace(PROMPT, '')
    .replace(WINDOWS_PATH, '$1');
  // A $ or # in a secret can make all before it look like a prompt.
  return [text.trimStart(), bare].some((each) => SIGNS.some((sign) => sign.test(each)));
}
