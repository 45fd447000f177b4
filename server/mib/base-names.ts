const NAMES_BY_MODULE: Readonly<Record<string, string>> = {
  'SNMPv2-SMI': `org dod internet directory mgmt mib-2 transmission experimental private
    enterprises security snmpV2 snmpDomains snmpProxys snmpModules zeroDotZero ObjectName`,
  'SNMPv2-TC': `DisplayString PhysAddress MacAddress TruthValue TestAndIncr AutonomousType
    InstancePointer VariablePointer RowPointer RowStatus TimeStamp TimeInterval DateAndTime
    StorageType TDomain TAddress`,
  'SNMPv2-MIB': 'sysDescr sysObjectID sysUpTime sysContact sysName sysLocation',
  'IF-MIB': `InterfaceIndex InterfaceIndexOrZero ifIndex ifDescr ifType ifName ifAlias
    ifAdminStatus ifOperStatus`,
};

const HOMES: ReadonlyMap<string, string> = new Map(
  Object.entries(NAMES_BY_MODULE).flatMap(([module, names]) =>
    names.split(/\s+/).map((name) => [name, module] as const),
  ),
);

const LONGEST = Math.max(...Array.from(HOMES.keys(), (name) => name.length));

const MIB_II = /^(?:mib-2|transmission|DisplayString|PhysAddress|sys\w+|if(?!Name|Alias)\w+)$/;
const SMI_V1 = /^(?:org|dod|internet|directory|mgmt|experimental|private|enterprises|ObjectName)$/;

/** The base module that defines a name so well known that authors forget to import it. */
export function baseHomeOf(name: string): string | undefined {
  // Most names are longer than any of these, and need not be hashed.
  return name.length > LONGEST ? undefined : HOMES.get(name);
}

/** Whether a module is known to define a base name, in either version of the SMI. */
export function isUsualHome(module: string, name: string): boolean {
  if (module === 'RFC1213-MIB' || module === 'RFC1158-MIB') return MIB_II.test(name);
  if (module === 'RFC1155-SMI' || module === 'RFC1065-SMI') return SMI_V1.test(name);
  return module === HOMES.get(name);
}
