import type { Varbind } from '@/lib/value';

/** A made-up vendor, under the enterprise number that RFC 5612 keeps for examples. */
export const ORCHARD = '1.3.6.1.4.1.32473';

export const ORCHARD_SMI = `ORCHARD-SMI DEFINITIONS ::= BEGIN
IMPORTS enterprises FROM SNMPv2-SMI;

orchard OBJECT IDENTIFIER ::= { enterprises 32473 }
END
`;

export const ORCHARD_PRODUCTS = `ORCHARD-PRODUCTS DEFINITIONS ::= BEGIN
IMPORTS orchard FROM ORCHARD-SMI;

orchardProducts OBJECT IDENTIFIER ::= { orchard 7 }
END
`;

const scalar = (name: string, arc: number, syntax: string, description: string) => `
${name} OBJECT-TYPE
    SYNTAX      ${syntax}
    MAX-ACCESS  read-only
    STATUS      current
    DESCRIPTION
        "${description}"
    ::= { pumpMib ${arc} }
`;

/** Its second revision adds pumpFlow, removes pumpNoise and gives pumpState another value. */
export function pumpMib(revision: 1 | 2 = 1): string {
  const states = `idle(1), priming(2)${revision === 2 ? ', seized(3)' : ''}`;
  const valves = Array.from({ length: 60 }, (_, at) =>
    scalar(`pumpValve${at + 1}`, 101 + at, 'Integer32 (0..100)', 'How far it is open.'),
  );
  return `ORCHARD-PUMP-MIB DEFINITIONS ::= BEGIN

-- Irrigation pumps, 2" and larger.

IMPORTS
    MODULE-IDENTITY, OBJECT-TYPE, Integer32 FROM SNMPv2-SMI
    orchardProducts FROM ORCHARD-PRODUCTS;

pumpMib MODULE-IDENTITY
    LAST-UPDATED "202${revision}03010000Z"
    ORGANIZATION "Orchard"
    CONTACT-INFO "pumps@example.com"
    DESCRIPTION  "Pumps that water <b>trees</b>."
    ::= { orchardProducts 1 }
${[
  scalar('pumpState', 1, `INTEGER { ${states} }`, 'What the pump is doing.'),
  revision === 1
    ? scalar('pumpNoise', 2, 'Integer32', 'How loud it is.')
    : scalar('pumpFlow', 3, 'Integer32', 'Litres a minute.'),
  ...valves,
  scalar('pumpPressure', 4, 'Integer32', 'The pressure behind the impeller, in millibars.'),
].join('')}
END
`;
}

export const PUMP_VARBINDS: Varbind[] = [
  [1, 2],
  [4, 1800],
].map(([arc, value]) => ({
  oid: `${ORCHARD}.7.1.${arc}.0`.split('.').map(Number),
  value: { type: 'Integer', value: value! },
}));
