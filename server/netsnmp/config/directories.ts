import { join } from 'node:path';
import type { Environment } from './snmp-conf';

const SYSTEM_DIRECTORIES = ['/etc/snmp', '/usr/share/snmp', '/usr/local/etc/snmp'];

/** In the order of reading, so that the last has the say. */
export function configDirectories(env: Environment): string[] {
  if (env.SNMPCONFPATH !== undefined) return env.SNMPCONFPATH.split(':').filter(Boolean);
  return [...SYSTEM_DIRECTORIES, ...(env.HOME ? [join(env.HOME, '.snmp')] : [])];
}
