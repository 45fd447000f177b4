/** Raise it whenever the same file would be parsed or packed otherwise, to drop stored parses. */
export const PARSER_VERSION = 6;

/** Net-SNMP's parsing switches. Each is off unless given. */
export interface ParseOptions {
  /** `-Pc`: a comment always runs to the end of its line. */
  commentToEndOfLine?: boolean;
  /** `-Pd`: descriptions are left out. */
  dropDescriptions?: boolean;
  /** `-Pu`: underscores in names, which always load, draw no warning. */
  allowUnderscores?: boolean;
}
