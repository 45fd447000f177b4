import { isClauseKeyword } from './keywords';
import type { Tokens } from './tokens';

const PLAIN = { value: /^[a-z][a-zA-Z\d-]*$/, type: /^[A-Z][a-zA-Z\d-]*$/ } as const;

/** Warns of a name or label that RFC 2578 §3.1 and §7.1.1 forbid. It loads all the same. */
export function checkName(tokens: Tokens, name: string, at: number, role: 'value' | 'type'): void {
  if (PLAIN[role].test(name)) return;
  const warn = (fault: string, mend: string): void =>
    tokens.warn('irregular-name', `"${name.slice(0, 80)}" ${fault}.`, mend, at);

  if (/[^\w-]/.test(name)) {
    warn('holds spaces, accents or punctuation', 'Use only ASCII letters and digits.');
  } else if (isClauseKeyword(name) || name === 'END') warn('is a reserved word', 'Rename it.');
  else if (!PLAIN[role].test(name.charAt(0))) {
    const letter = role === 'type' ? 'a capital letter' : 'a small letter';
    warn(`does not start with ${letter}`, `Start it with ${letter}.`);
  } else if (!tokens.options.allowUnderscores) {
    warn('holds an underscore', 'Remove the underscore.');
  }
}
