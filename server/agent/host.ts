import { hostname, machine, release, type } from 'node:os';
import { hostInterfaceObjects } from './mibs/interfaces';
import { HOST_SERVICES, systemGroup } from './mibs/system';
import { mergedObjects, type Objects } from './objects';

/** This host's system group and interfaces, for an agent that has no configuration. */
export function hostObjects(): Objects {
  const system = systemGroup({
    description: `Mibdeck agent on ${type()} ${release()} ${machine()}`,
    objectId: [0, 0],
    contact: '',
    name: hostname(),
    location: '',
    services: HOST_SERVICES,
  });
  return mergedObjects(system, hostInterfaceObjects());
}
