import { hasCode } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { emptyConfig, type AgentConfig, type Finding } from './config';
import { readEngineId } from './engine-id';
import { LEVELS, readCommunity, readUser } from './logins';
import { readObject, readSystem } from './objects';
import { oidResolver } from './oid-names';
import { defaultListen, readAgentx, readListen } from './sockets';
import { RESERVED, Statement, type ResolveOid } from './statement';
import { logicalLines, tokenize, type Token } from './tokens';
import { readTrap } from './traps';

export interface ConfSource {
  /** As messages show it. */
  name: string;
  text: string;
  /** The same for every name of one file. The default is `name`. */
  identity?: string;
}

export interface ParseOptions {
  /** Gives the file that an `include` names, or why not. The parser itself opens nothing. */
  include(name: string, from: ConfSource): ConfSource | { refusal: string };
  /** These win over the file's own. */
  macros?: ReadonlyMap<string, string>;
  resolveOid?: ResolveOid;
}

export interface Parsed {
  config: AgentConfig;
  faults: Finding[];
}

type Reader = (statement: Statement, config: AgentConfig) => unknown;

const community =
  (use: 'read' | 'write'): Reader =>
  (statement, config) => {
    statement.expect('community');
    readCommunity(statement, config, use);
  };

const READERS: Readonly<Record<string, Reader>> = {
  agentx: readAgentx,
  blocklist: (statement, config) => config.blocklist.push(statement.oid()),
  engineid: readEngineId,
  'filter-routes': (statement) => statement.choice({ yes: true, no: false }),
  listen: readListen,
  oid: readObject,
  'read-only': community('read'),
  'read-write': community('write'),
  seclevel: (statement, config) => (config.securityLevel = statement.choice(LEVELS)),
  system: readSystem,
  trap: readTrap,
  user: readUser,
};
const KEYWORDS = [...Object.keys(READERS), 'include'];

/** The other snmpd.conf, which people will try. */
const NET_SNMP_WORDS =
  /^(r[ow](community6?|user)|agentaddress|sys(location|contact|services|name)|createuser|com2sec|view|master|trap2?sink)$/i;

/** Reads OpenBSD's snmpd.conf(5). After a faulty statement it goes on with the next. */
export function parseAgentConf(source: ConfSource, options: ParseOptions): Parsed {
  const config = emptyConfig();
  const faults: Finding[] = [];
  const macros = new Map(options.macros);
  const resolveOid = options.resolveOid ?? oidResolver(config.objects);
  const reading: string[] = [];
  let included = 0;
  let characters = source.text.length;

  function readFile(file: ConfSource): void {
    reading.push(file.identity ?? file.name);
    for (const line of logicalLines(file.text)) {
      if (faults.length >= LIMITS.agentConfFaults) break;
      try {
        const tokens = tokenize(line, macros);
        if (tokens.length > 0) readStatement(file, tokens);
      } catch (error) {
        if (!hasCode(error, 'agent-conf-line')) throw error;
        faults.push({ file: file.name, line: error.details.line, text: error.details.reason });
      }
    }
    reading.pop();
  }

  function readStatement(file: ConfSource, tokens: Token[]): void {
    const statement = new Statement(file.name, tokens, resolveOid);
    const [first, second] = tokens;
    if (second?.text === '=' && !second.quoted) return define(statement, first!.text);
    if (NET_SNMP_WORDS.test(first!.text)) {
      statement.refuse(
        `${first!.text} is from Net-SNMP's snmpd.conf. This file is read as OpenBSD's.`,
      );
    }
    const keyword = statement.accept(...KEYWORDS) ?? statement.unexpected('a statement', KEYWORDS);
    if (keyword === 'include') return include(statement, file);
    READERS[keyword]!(statement, config);
    statement.end();
  }

  function define(statement: Statement, name: string): void {
    if (RESERVED.has(name)) {
      statement.refuse(`${name} is a reserved word, and cannot name a macro.`);
    }
    if (!/^\w+$/.test(name)) statement.refuse("A macro's name has only letters, digits and _.");
    statement.text('a name');
    statement.expect('=');
    const value = statement.text("a macro's value", LIMITS.agentConfMacroBytes);
    statement.end();
    if (!options.macros?.has(name)) macros.set(name, value);
  }

  function include(statement: Statement, from: ConfSource): void {
    const name = statement.name("a file's name");
    statement.end();
    if (++included > LIMITS.snmpConfIncludes) {
      statement.refuse(`More than ${LIMITS.snmpConfIncludes} files are included.`);
    }
    const file = options.include(name, from);
    if ('refusal' in file) return statement.refuse(file.refusal);
    if (reading.includes(file.identity ?? file.name)) {
      statement.refuse(`${file.name} includes itself.`);
    }
    characters += file.text.length;
    if (characters > LIMITS.snmpConfBytes) {
      statement.refuse(`With what it includes, the file is over ${LIMITS.snmpConfBytes} bytes.`);
    }
    readFile(file);
  }

  readFile(source);
  if (config.listens.length === 0) {
    config.listens.push(defaultListen({ file: source.name, line: 0 }));
  }
  return { config, faults };
}
