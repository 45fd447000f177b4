/** Net-SNMP's `-O` switches. The empty object is its default style. */
export interface OutputOptions {
  /** `module` prints IF-MIB::ifDescr.1 and is the default; `numeric` is `-On`. */
  oidFormat?: 'module' | 'numeric';
}
