import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PROSE = 'A count of the frames that this port has seen since it was last reset.\n    ';

export const moduleName = (number: number): string => `GENERATED-${number}-MIB`;

/** Writes modules of so many counters each, under the enterprise number kept for examples. */
export function generateModules(
  folder: string,
  modules: number,
  objects: number,
  fileName: (number: number) => string = moduleName,
): string {
  mkdirSync(folder, { recursive: true });
  for (let number = 1; number <= modules; number++) {
    const counters = Array.from(
      { length: objects },
      (_, at) => `
gen${number}Frames${at} OBJECT-TYPE
    SYNTAX      Counter32
    MAX-ACCESS  read-only
    STATUS      current
    DESCRIPTION "${PROSE.repeat(4)}"
    ::= { gen${number} ${at + 1} }`,
    );
    const text = `${moduleName(number)} DEFINITIONS ::= BEGIN
IMPORTS OBJECT-TYPE, Counter32, enterprises FROM SNMPv2-SMI;
gen${number} OBJECT IDENTIFIER ::= { enterprises example(32473) ${number} }
${counters.join('\n')}
END
`;
    writeFileSync(join(folder, `${fileName(number)}.txt`), text);
  }
  return folder;
}
