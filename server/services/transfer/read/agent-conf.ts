import { posix } from 'node:path';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { Finding } from '@/server/agent/config/config';
import { parseAgentConf } from '@/server/agent/config/parse';
import { type Candidates, checkRowCount } from '../candidates';
import { profilesOf } from './agent-conf-profiles';
import { type ConfFile, fewNotices } from './snmp-conf';

const USUAL_NAME = /^snmpd\.conf\b/i;

const STATEMENT = new RegExp(
  `(?:^|\\n)[^\\S\\n]*(${[
    'listen\\s+on\\s',
    'read-(only|write)\\s+community\\s',
    'seclevel\\s+(none|auth|enc)\\b',
    'user\\s+\\S+\\s+(auth|enc)(key)?\\s',
    'system\\s+(contact|description|location|name|oid|services)\\s+[^\\s,;]',
    'trap\\s+(community|handle|receiver)\\s+[^\\s,;]',
    'include\\s+"',
  ].join('|')})`,
);

/** OpenBSD's snmpd.conf, by its name or its statements. A CSV file may quote one in a cell. */
export function isAgentConf({ name, text }: ConfFile): boolean {
  if (USUAL_NAME.test(name)) return true;
  const first = /(?:^|\n)[^\S\n]*([^#\s].*)/.exec(text)?.[1] ?? '';
  const mayBe =
    /\.conf$/i.test(name) ||
    STATEMENT.test(first) ||
    /^(\w+ ?= ?"|engineid |agentx\b|blocklist |oid |filter-routes )/.test(first);
  return mayBe && STATEMENT.test(text);
}

/** An `include` is sought among the given files. No other is opened. */
export function readAgentConfs(files: readonly ConfFile[]): Candidates {
  const byName = new Map(files.map((file) => [file.name, file]));
  const included = new Set<ConfFile>();
  const limit = LIMITS.snmpConfBytes;
  let characters = 0;
  function spend(file: ConfFile): ConfFile {
    characters += file.text.length;
    if (characters > limit) {
      throw new MibdeckError('agent-conf-too-large', { limit });
    }
    return file;
  }

  const parsed = files.map((file) => ({
    file,
    ...parseAgentConf(spend(file), {
      include(path) {
        const found = byName.get(posix.basename(path));
        if (!found) return { refusal: 'The included file was not among those chosen.' };
        if (found !== file) included.add(found);
        return spend(found);
      },
      // A profile holds no OID, and this server's modules say nothing of that host's names.
      resolveOid: () => [1, 3],
    }),
  }));
  const roots = parsed.filter(({ file }) => !included.has(file));

  const notices: string[] = [];
  const note = ({ file, line, text }: Finding): number =>
    notices.push(`${file}${line > 0 ? `, line ${line}` : ''}: ${text}`);
  const agents = roots.flatMap(({ file, config, faults }) => {
    for (const fault of faults) note({ ...fault, text: `${fault.text} The line was left out.` });
    for (const { place } of config.handles) {
      note({ ...place, text: 'trap handle is never imported.' });
    }
    if (config.communities.trap) {
      const text = 'The trap community is in no agent. An admin can add it on the Traps page.';
      note({ ...config.communities.trap.place, text });
    }
    const stem = USUAL_NAME.test(file.name)
      ? ''
      : file.name.replace(/(\.snmpd)?\.(conf|txt)$/i, '');
    return profilesOf(stem, config, note);
  });
  if (agents.length === 0) throw new MibdeckError('agent-conf-no-logins', { reason: notices[0] });
  checkRowCount(agents.length);
  return { agents, credentialSets: [], unknownColumns: [], notices: fewNotices(notices) };
}
