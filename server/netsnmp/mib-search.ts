import { delimiter, join } from 'node:path';
import type { Environment } from './config/snmp-conf';

const SYSTEM_DIRECTORIES = [
  '/usr/share/snmp/mibs',
  '/usr/share/snmp/mibs/iana',
  '/usr/share/snmp/mibs/ietf',
] as const;

/** What Debian's Net-SNMP loads when nothing says otherwise. Any of them may be absent. */
const DEFAULT_MODULES: readonly string[] = `
  SNMPv2-MIB IF-MIB IP-MIB TCP-MIB UDP-MIB HOST-RESOURCES-MIB NOTIFICATION-LOG-MIB
  DISMAN-EVENT-MIB DISMAN-SCHEDULE-MIB HOST-RESOURCES-TYPES MTA-MIB NETWORK-SERVICES-MIB
  UCD-DISKIO-MIB UCD-DLMOD-MIB LM-SENSORS-MIB UCD-SNMP-MIB UCD-DEMO-MIB SNMP-TARGET-MIB
  NET-SNMP-AGENT-MIB SNMP-FRAMEWORK-MIB SNMP-MPD-MIB SNMP-USER-BASED-SM-MIB
  SNMP-VIEW-BASED-ACM-MIB SNMP-COMMUNITY-MIB IPV6-ICMP-MIB IPV6-MIB IPV6-TCP-MIB IPV6-UDP-MIB
  IP-FORWARD-MIB NET-SNMP-PASS-MIB NET-SNMP-EXTEND-MIB SNMP-NOTIFICATION-MIB SNMPv2-TM
  NET-SNMP-VACM-MIB`
  .trim()
  .split(/\s+/);

/** The directories to search, weakest first, by the `-M` option or else `MIBDIRS`. */
export function mibDirectories(env: Environment, option?: string): string[] {
  const home = env.HOME;
  const defaults = [...(home ? [join(home, '.snmp', 'mibs')] : []), ...SYSTEM_DIRECTORIES];
  const directories = amend(defaults, option ?? env.MIBDIRS);
  return home ? directories.map((path) => path.replaceAll('$HOME', () => home)) : directories;
}

/** The modules to load, by the `-m` option or else `MIBS`. */
export function mibModules(env: Environment, option?: string): 'ALL' | string[] {
  const modules = amend(DEFAULT_MODULES, option ?? env.MIBS);
  return modules.includes('ALL') ? 'ALL' : modules;
}

/** A leading `+` adds after the list and a leading `-` before it. Anything else replaces it. */
function amend(list: readonly string[], setting: string | undefined): string[] {
  if (setting === undefined) return [...list];
  const given = setting.replace(/^[+-]/, '').split(delimiter).filter(Boolean);
  if (setting.startsWith('+')) return [...list, ...given];
  if (setting.startsWith('-')) return [...given, ...list];
  return given;
}
