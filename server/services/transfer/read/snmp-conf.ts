import { MibdeckError } from '@/lib/errors';
import { applyToken, findToken } from '@/server/netsnmp/config/tokens';
import { defaultOptions, type Options } from '@/server/netsnmp/options';
import { parseSnmpConf } from '@/server/netsnmp/config/snmp-conf';
import { profileFields } from '../../commands/profile-fields';
import { type Candidate, type Candidates, checkRowCount } from '../candidates';

const NOTICES_GIVEN = 20;
const DEFAULTS = ['snmp.conf', 'snmp.local.conf'];

export interface ConfFile {
  name: string;
  text: string;
}

/** One profile for each host's file and each alias, over the defaults. No other file is opened. */
export function readSnmpConf(files: readonly ConfFile[]): Candidates {
  const notices: string[] = [];
  const defaults = defaultOptions();
  for (const name of DEFAULTS) {
    for (const file of files.filter((each) => each.name.toLowerCase() === name)) {
      notices.push(...apply(defaults, file).slice(0, NOTICES_GIVEN));
    }
  }
  const { aliases } = defaults.transport;
  checkRowCount(aliases.size + files.length);
  const shared = { ...defaults, transport: { ...defaults.transport, aliases: new Map() } };

  const agents = new Map<string, Candidate>();
  for (const name of aliases.keys()) agents.set(name, candidate(defaults, name, `alias:${name}`));
  for (const file of files.filter(({ name }) => !DEFAULTS.includes(name.toLowerCase()))) {
    const name = file.name.replace(/\.conf$/i, '');
    const options: Options = structuredClone(shared);
    notices.push(...apply(options, file).slice(0, NOTICES_GIVEN));
    const address = options.transport.address ?? `alias:${name}`;
    const alias = /^alias:(.*)/i.exec(address)?.[1] ?? '';
    options.transport.address =
      options.transport.aliases.get(alias) ?? aliases.get(alias) ?? options.transport.address;
    agents.set(name, candidate(options, name, name));
  }
  if (agents.size === 0) throw new MibdeckError('no-conf-hosts');
  return {
    agents: [...agents.values()],
    credentialSets: [],
    unknownColumns: [],
    notices: fewNotices(notices),
  };
}

export function fewNotices(notices: string[]): string[] {
  const isShort = notices.length <= NOTICES_GIVEN;
  return isShort ? notices : [...notices.slice(0, NOTICES_GIVEN), 'More lines were left out.'];
}

/** Tells of the lines that it left out, by number: an unknown word may be a secret. */
function apply(options: Options, { name, text }: ConfFile): string[] {
  const notices: string[] = [];
  for (const { line, token, value } of parseSnmpConf(text)) {
    const known = findToken(token);
    const skip = (why: string): number => notices.push(`${name}, line ${line}: ${why}`);
    if (!known?.apply) skip('the token is not supported.');
    else if (known.local) skip(`${known.name} is about another machine's files, and was left out.`);
    else {
      try {
        applyToken(options, token, value);
      } catch (error) {
        if (!(error instanceof MibdeckError)) throw error;
        skip(`the value of ${known.name} is not valid, and was left out.`);
      }
    }
  }
  return notices;
}

function candidate(options: Options, name: string, agent: string): Candidate {
  const { settings, secrets } = profileFields(options, agent);
  const given = Object.entries({ ...settings, ...secrets, name });
  return { fields: Object.fromEntries(given.filter(([, value]) => value !== undefined)) };
}
