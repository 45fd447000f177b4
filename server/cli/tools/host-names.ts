import { lookupService } from 'node:dns/promises';
import { existsSync, readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import type { Names } from '@/server/netsnmp/netstat/addresses';

const SERVICES_FILE = '/etc/services';

export const NUMBERS: Names = { host: async (address) => address, service: (port) => String(port) };

/** Names from this host's resolver and its list of services. */
export function systemNames(): Names {
  const hosts = new Map<string, Promise<string>>();
  const list = existsSync(SERVICES_FILE) ? readFileSync(SERVICES_FILE, 'latin1') : '';
  const entries = [...list.matchAll(/^([^#\s]+)\s+(\d+\/\w+)/gm)].reverse();
  const services = new Map(entries.map(([, name, port]) => [port, name]));
  return {
    async host(address) {
      if (!isIP(address)) return address;
      const name =
        hosts.get(address) ??
        lookupService(address, 0).then(
          ({ hostname }) => hostname,
          () => address,
        );
      hosts.set(address, name);
      return name;
    },
    service: (port, protocol) => services.get(`${port}/${protocol}`) ?? String(port),
  };
}
