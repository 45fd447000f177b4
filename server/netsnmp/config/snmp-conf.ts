export type Environment = Record<string, string | undefined>;

export interface ConfLine {
  line: number;
  token: string;
  value: string;
}

/**
 * The lines of an snmp.conf that are meant for SNMP clients. `[name]` alone on a line starts a
 * section, and before a token it holds for that line. `section` is the one that the file starts in.
 */
export function parseSnmpConf(text: string, section = 'snmp'): ConfLine[] {
  const lines: ConfLine[] = [];
  let current = section;
  for (const [at, raw] of text.split(/\r{0,4}\n|\r/).entries()) {
    const [, prefix, rest = ''] = /^(?:\[([^\]]*)\]\s*)?(.*)$/s.exec(raw.trim())!;
    const isBlank = rest === '' || rest.startsWith('#');
    if (isBlank) current = prefix ?? current;
    else if ((prefix ?? current).trim().toLowerCase() === 'snmp') {
      const [token, value] = splitWord(rest);
      lines.push({ line: at + 1, token, value });
    }
  }
  return lines;
}

/** A text's first word, and the rest without the quotes around it. */
export function splitWord(text: string): [word: string, rest: string] {
  const word = text.split(/\s/, 1)[0]!;
  return [word, unquote(text.slice(word.length).trim())];
}

function unquote(text: string): string {
  const quoted = /^(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|“([^”]*)”)(?:\s+#.*)?$/s.exec(text);
  return quoted ? (quoted[1] ?? quoted[2] ?? quoted[3]!).replace(/\\(.)/gs, '$1') : text;
}
