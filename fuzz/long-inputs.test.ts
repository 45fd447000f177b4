import { describe, expect, it } from 'vitest';
import { LIMITS } from '@/lib/limits';
import { readCommandLine } from '@/lib/shell/command-line';
import { applyToken } from '@/server/netsnmp/config/tokens';
import { defaultOptions } from '@/server/netsnmp/options';
import { Unreadable } from '@/server/netsnmp/saved-walk/remark';
import { parseSnmprecLine } from '@/server/netsnmp/saved-walk/snmprec';
import { parseSnmpConf } from '@/server/netsnmp/config/snmp-conf';
import { readCommand } from '@/server/services/commands/read-command';
import { isAgentConf } from '@/server/services/transfer/read/agent-conf';
import { loadSeedMib } from './seeds/snmp';

/** Long enough for work that grows with its square to outlast a test's time limit. */
const RUN = 500_000;

// These findings are too large to keep as files.
describe('a long run of one character', () => {
  it('of returns in snmp.conf', () => {
    expect(parseSnmpConf(`${'\r'.repeat(RUN)}retries 2`)).toEqual([
      { line: RUN + 1, token: 'retries', value: '2' },
    ]);
  });

  it('of debug tokens, which are more than a call takes as arguments', () => {
    const options = defaultOptions();
    applyToken(options, 'debugTokens', `${'a,'.repeat(RUN)}b`);
    expect(options.log.debugTokens).toHaveLength(RUN + 1);
  });

  it('of letters in what could be a prompt', () => {
    expect(() => readCommandLine(`a@${'a'.repeat(RUN)}`)).toThrow(
      expect.objectContaining({ code: 'not-a-command' }),
    );
  });

  it('of empty lines within a command', () => {
    expect(readCommandLine(`snmpget${'\n'.repeat(RUN)}-v1`).words).toEqual(['-v1']);
  });

  it("of spaces after a .snmprec line's plug-in", () => {
    expect(parseSnmprecLine(`1.3|4:${' '.repeat(RUN)}x`)).toBeInstanceOf(Unreadable);
  });

  it('of line separators above an import', () => {
    const text = `${'\u2028'.repeat(RUN)}\nlisten on any`;
    expect(isAgentConf({ name: 'lab', text })).toBe(true);
  });
});

it('a pasted command with more patterns than a request holds is refused', () => {
  const mib = loadSeedMib();
  const paste = (count: number) => readCommand(mib, `snmptranslate -Ib${' n'.repeat(count)}`);
  expect(paste(LIMITS.patternsPerRequest).plan.oids).toHaveLength(LIMITS.patternsPerRequest);
  expect(() => paste(LIMITS.patternsPerRequest + 1)).toThrow('at most 8 patterns');
  expect(() => paste(16_000)).toThrow(`at most ${LIMITS.oidsPerRequest} objects`);
});
