const CLAUSES = `SYNTAX MAX-ACCESS ACCESS STATUS DESCRIPTION REFERENCE UNITS DISPLAY-HINT DEFVAL
  INDEX AUGMENTS OBJECTS VARIABLES NOTIFICATIONS ENTERPRISE LAST-UPDATED REVISION ORGANIZATION
  CONTACT-INFO PRODUCT-RELEASE MODULE SUPPORTS MANDATORY-GROUPS INCLUDES GROUP OBJECT VARIATION
  WRITE-SYNTAX MIN-ACCESS CREATION-REQUIRES`;

export const CLAUSE_KEYWORDS: ReadonlySet<string> = new Set(CLAUSES.split(/\s+/));

export function isClauseKeyword(word: string): boolean {
  return CLAUSE_KEYWORDS.has(word);
}

/** Whether this token may come after a whole clause. */
export function followsClause(text: string): boolean {
  return text === '::=' || CLAUSE_KEYWORDS.has(text);
}

/** The same as a pattern, for text that cannot be lexed because its quotes are in doubt. */
export const AFTER_CLAUSE = `(?:::=|(?:${[...CLAUSE_KEYWORDS].join('|')})(?![\\w-]))`;
