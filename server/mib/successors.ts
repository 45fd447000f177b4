const SUCCESSORS: ReadonlyMap<string, string> = new Map([
  ['RFC1065-SMI', 'RFC1155-SMI'],
  ['RFC1066-MIB', 'RFC1213-MIB'],
  ['RFC1156-MIB', 'RFC1213-MIB'],
  // Spellings that vendors use for the base modules.
  ['RFC1212', 'RFC-1212'],
  ['RFC1215', 'RFC-1215'],
  ['RFC-1213', 'RFC1213-MIB'],
  ['RFC1271-MIB', 'RMON-MIB'],
  ['RFC1286-MIB', 'BRIDGE-MIB'],
  ['RFC1315-MIB', 'FRAME-RELAY-DTE-MIB'],
  ['RFC1316-MIB', 'CHARACTER-MIB'],
  ['RFC1406-MIB', 'DS1-MIB'],
]);

/** The module that replaced an early IETF one, and stands in when that one is missing. */
export function successorOf(module: string): string | undefined {
  return SUCCESSORS.get(module);
}
