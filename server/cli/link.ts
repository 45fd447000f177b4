/** The verb that a link such as `snmpwalk` stands for, if the program was started through one. */
export function linkedVerb(): string | undefined {
  return /(?:^|[\\/])snmp([a-z]+)$/.exec(process.argv[1] ?? '')?.[1];
}
