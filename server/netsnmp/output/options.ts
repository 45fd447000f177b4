/** Net-SNMP's `-O` switches. The empty object is its default style. */
export interface OutputOptions {
  /** `module` prints IF-MIB::ifDescr.1 and is the default. The others are `-On`, `-Of` and `-Os`. */
  oidFormat?: 'module' | 'numeric' | 'full' | 'suffix';
}
