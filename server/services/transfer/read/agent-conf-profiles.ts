import type { Version } from '@/lib/security';
import { reaches } from '@/server/agent/config/check';
import { levelOf, type AgentConfig, type Finding, type Listen } from '@/server/agent/config/config';
import { isHost } from '@/server/agent/config/sockets';
import { formatHostPort } from '@/server/snmp/transport/address';
import type { Candidate } from '../candidates';
import type { Fields } from '../fields';

const WILDCARDS = ['any', '0.0.0.0', '::'];
const LOOPBACK = /^(127\.|::1$|localhost$)/;

/** One profile for the communities, and one for each user. `stem` is the file's own name, if any. */
export function profilesOf(
  stem: string,
  config: AgentConfig,
  note: (finding: Finding) => void,
): Candidate[] {
  const { communities, system, users, securityLevel } = config;
  const label = system.name || stem;
  const ownHost = [system.name, stem].find((name) => name && isHost(name));
  const notes = [system.description, system.location, system.contact].filter(Boolean).join('\n');
  const guessed = new Set<Listen>();

  function profile(listen: Listen, writes: boolean, login: Fields, suffix = ''): Fields {
    const isWildcard = WILDCARDS.includes(listen.host);
    const host = isWildcard ? (ownHost ?? 'localhost') : listen.host;
    if (isWildcard && !guessed.has(listen)) {
      guessed.add(listen);
      note({ ...listen.place, text: `The agent listens on every address, so ${host} is a guess.` });
    }
    const peer = listen.port === 161 ? host : formatHostPort(host, listen.port);
    return {
      name: (label || peer) + suffix,
      address: (listen.transport === 'tcp' ? 'tcp:' : '') + peer,
      writePolicy: writes && listen.permissions.includes('write') ? 'writable' : 'read-only',
      ...(notes && { notes }),
      ...login,
    };
  }

  const candidates: Candidate[] = [];
  const community = communities.read ?? communities.write;
  if (community) {
    const listen = bestListen(config, '2c') ?? bestListen(config, '1');
    if (!listen) {
      note({
        ...community.place,
        text: 'No address reads with snmpv1 or snmpv2c, so the community was left out.',
      });
    } else {
      const login = {
        version: listen.versions.includes('2c') ? '2c' : '1',
        readCommunity: community.name,
        ...(communities.write && { writeCommunity: communities.write.name }),
      };
      const fields = profile(listen, communities.write !== undefined, login);
      candidates.push({ line: community.place.line, fields });
    }
  }
  const listen = bestListen(config, '3');
  for (const user of users.values()) {
    const { place, name, auth, priv } = user;
    if (!listen) {
      note({ ...place, text: 'No address reads with snmpv3, so the user was left out.' });
    } else if (!reaches(user, securityLevel)) {
      note({ ...place, text: 'The user lacks a key for the seclevel, and was left out.' });
    } else {
      const login = {
        version: '3',
        securityName: name,
        securityLevel: levelOf(user),
        ...(auth && { authProtocol: auth.protocol, authPassphrase: auth.passphrase }),
        ...(priv && { privProtocol: priv.protocol, privPassphrase: priv.passphrase }),
      };
      candidates.push({ line: place.line, fields: profile(listen, true, login, ` (${name})`) });
    }
  }
  return candidates;
}

/** Of the addresses that read, the likeliest to serve a console on another host. */
function bestListen({ listens }: AgentConfig, version: Version): Listen | undefined {
  const cost = ({ host, permissions, transport }: Listen): number =>
    (LOOPBACK.test(host) ? 8 : 0) +
    (WILDCARDS.includes(host) ? 4 : 0) +
    (permissions.includes('write') ? 0 : 2) +
    (transport === 'udp' ? 0 : 1);
  return listens
    .filter(
      ({ permissions, versions }) => permissions.includes('read') && versions.includes(version),
    )
    .sort((a, b) => cost(a) - cost(b))[0];
}
