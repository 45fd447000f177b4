import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { doubts, faultsBetween } from './check';
import { parseAgentConf } from './parse';
import { RESERVED } from './statement';

const parse = (text: string, files: Record<string, string> = {}) =>
  parseAgentConf(
    { name: 'main', text },
    { include: (name) => (name in files ? { name, text: files[name]! } : { refusal: 'No such.' }) },
  );

function configOf(text: string, files?: Record<string, string>) {
  const { config, faults } = parse(text, files);
  expect(faults).toEqual([]);
  return config;
}

test.each([
  ['', 'udp any 161 read,write 3'],
  ['listen on ::1', 'udp ::1 161 read,write 3'],
  ['listen on tcp any notify', 'tcp any 162 notify 3'],
  ['listen on udp host.example port 162 snmpv1', 'udp host.example 162 notify 1'],
  ['listen on any port snmptrap', 'udp any 162 notify 3'],
  ['listen on any read notify snmpv2c snmpv3', 'udp any 161 read,notify 2c,3'],
  ['listen on any port 162 read', 'udp any 162 read 3'],
  ['a="192.0.2"\nflags="write snmpv1"\nlisten on $a.1 \\\n $flags', 'udp 192.0.2.1 161 write 1'],
])('%j listens on %s', (text, expected) => {
  const [{ transport, host, port, permissions, versions } = expect.unreachable()] =
    configOf(text).listens;
  expect(`${transport} ${host} ${port} ${permissions} ${versions}`).toBe(expected);
});

test.each([
  ['ipv4 192.0.2.1', '800075cb01c0000201'],
  ['pen openbsd ipv6 2001:db8::1', `800075cb0220010db8${'00'.repeat(11)}01`],
  ['pen 9 mac 0:0:5e:00:53:01', '800000090300005e005301'],
  ['text "a b"', '800075cb04612062'],
  ['octets 0012ab', '800075cb050012ab'],
  ['hosthash gw', `800075cb81${createHash('sha256').update('gw').digest('hex').slice(0, 54)}`],
  ['pen 32473 200 0xff00', '80007ed9c8ff00'],
  ['pen 32473 agentid 0102030405060708', '00007ed90102030405060708'],
])('engineid %s is %s', (format, hex) => {
  expect(Buffer.from(configOf(`engineid ${format}`).engineId!).toString('hex')).toBe(hex);
});

test('a comment takes the whole of a continued block, and macros stay out of quotes', () => {
  const text = `x=1 # one\n# system name a \\\nsystem name b\nsystem location "$x # \\"2\\" a\\\nb"`;
  expect(configOf(text).system).toEqual({ location: '$x # "2" ab' });
});

test('users, receivers, handlers, sockets and objects have their defaults', () => {
  const config = configOf(`filter-routes yes
    user a enckey second-key authkey first-key
    trap receiver 192.0.2.1 user a
    trap receiver "[::1]:1162" oid snmpTraps snmpv2c community c source-address ::1
    trap handle "default" "/bin/log -t 'a b'"
    agentx
    agentx path "/run/x" mode 0600 owner root
    oid iso.org.dod.internet.private.enterprises.openbsd.42 name lab -5
    oid openbsd.43 name b read-write "7"
    blocklist lab.0
    blocklist IF-MIB::ifDescr`);
  expect(config).toMatchObject({
    securityLevel: 'authPriv',
    receivers: [
      { port: 162, login: { version: '3', user: 'a' } },
      { host: '::1', port: 1162, subtree: [1, 3, 6, 1, 6, 3, 1, 1, 5], sourceAddress: '::1' },
    ],
    handles: [{ prefix: [1, 3], command: ['/bin/log', '-t', 'a b'] }],
    agentx: [{ path: '/var/agentx/master' }, { path: '/run/x', mode: 0o600, owner: 'root' }],
    objects: [
      { writable: false, value: -5 },
      { writable: true, value: '7' },
    ],
    blocklist: [
      [1, 3, 6, 1, 4, 1, 30155, 42, 0],
      [1, 3, 6, 1, 2, 1, 2, 2, 1, 2],
    ],
  });
  expect(config.users.get('a')).toMatchObject({
    auth: { protocol: 'SHA', passphrase: 'first-key' },
    priv: { protocol: 'AES', passphrase: 'second-key' },
  });
});

test.each([
  ['lisen on any', 'Did you mean listen?'],
  ['listen on any \\\n port 70000', 'a port from 1 to 65535', 2],
  ['listen on 192.0.2.300', 'Expected an IP address'],
  ['listen on $nowhere', '$nowhere is not defined'],
  ['community="x"', 'reserved word'],
  ['system location Rack 4', 'spaces needs quotes'],
  ['system location "Rack', 'never closed'],
  ['system location “Rack”', 'curly'],
  ['system services 128', 'from 0 to 127'],
  ['agentx path /run/x', 'needs quotes'],
  ['agentx mode 888', 'octal'],
  ['blocklist sysDesc', 'sysDesc'],
  ['engineid 200 ff', 'another enterprise'],
  ['engineid pen 9 hosthash', 'only for the enterprise openbsd'],
  [`engineid text ${'x'.repeat(28)}`, '1 to 27'],
  ['engineid agentid 0102', '8 bytes'],
  ['user a enckey 12345678', 'needs authentication'],
  ['user a auth hmac-md5', 'needs an authkey'],
  ['user a\nuser a', 'already, at main:1', 2],
  ['trap receiver 192.0.2.1', 'needs snmpv2c, or a user'],
  ['trap handle default "cat > out"', 'without a shell'],
  ['oid 1.3.6.1.4.1.9 name a integer 2147483648', 'an integer from'],
  ['listen on any notify', 'needs at least one trap handle'],
  ['trap handle default "true"', 'with the notify flag'],
  ['listen on any\nlisten on any port 161', 'in use already', 2],
  ['trap receiver ::1 snmpv2c', 'needs a community'],
  ['trap receiver ::1 user a', 'No user line'],
  ['trap receiver ::1 user a\nuser a authkey 12345678', 'lacks a key'],
  ['oid 1.3.9 name a 1\noid 1.3.9.1 name b 1', 'within, the one at main:1', 2],
  ['oid sysName name a 1', 'serves 1.3.6.1.2.1.1 itself'],
])('%j is refused', (text, reason, line = 1) => {
  const { config, faults } = parse(text);
  expect(faults[0] ?? [...faultsBetween(config)][0]).toEqual({
    file: 'main',
    line,
    text: expect.stringContaining(reason),
  });
});

test.each([
  'read-only community two s3cret',
  'read-only community $s3cret',
  'user a authkey two s3cret',
  'user a authkey 12345678 auth s3cret',
  'key=two s3cret',
])('the fault in %j does not repeat the secret', (text) => {
  expect(parse(text).faults).toEqual([
    expect.objectContaining({ text: expect.not.stringContaining('s3cret') }),
  ]);
});

test('includes share macros, name their own lines, and cannot loop', () => {
  expect(configOf('include a\nsystem name $n', { a: 'n=edge' }).system.name).toBe('edge');
  expect(parse('include a\ninclude c', { a: '\ninclude b', b: 'include a' }).faults).toEqual([
    { file: 'b', line: 1, text: 'a includes itself.' },
    { file: 'main', line: 2, text: 'No such.' },
  ]);
  const wide = { a: 'include b\n'.repeat(100), b: 'include c\n'.repeat(100), c: '' };
  expect(parse('include a', wide).faults[0]!.text).toContain('More than 256 files');
});

test('a community that no address takes is warned of', () => {
  expect([...doubts(configOf('listen on ::1\nread-only community a'))]).toMatchObject([
    { line: 2, text: expect.stringContaining('no community is accepted') },
    { line: 1, text: expect.stringContaining('Nobody can use') },
  ]);
});

test('quoted text comes back as it was, wherever the line is continued', () => {
  const anyText = fc
    .string({ unit: 'grapheme', maxLength: 12 })
    .filter((text) => !/[\\\r\n]/.test(text));
  fc.assert(
    fc.property(anyText, fc.nat(16), (text, cut) => {
      const line = `system location "${text.replaceAll('"', '\\"')}"`;
      const { system } = configOf(`${line.slice(0, cut)}\\\r\n${line.slice(cut)}`);
      expect(system.location).toBe(text);
    }),
  );
});

test('any run of words gives a configuration or faults with real lines', () => {
  const word = fc.oneof(
    fc.constantFrom(...RESERVED, '\n', '\n', '\\\n', '=', '$a', 'a', '1.3.6', '::1', '162', '""'),
    fc.string({ unit: 'binary', maxLength: 4 }).map((text) => text.replaceAll('\r', '')),
  );
  const start = fc.constantFrom(
    'listen on',
    'engineid',
    'trap receiver',
    'trap handle',
    'user',
    'oid',
    'system',
    'a =',
    '',
  );
  fc.assert(
    fc.property(start, fc.array(word, { maxLength: 12 }), (first, words) => {
      const text = [first, ...words].join(' ');
      const { config, faults } = parse(text);
      for (const { line } of [...faults, ...faultsBetween(config)]) {
        expect(line).toBeGreaterThan(0);
        expect(line).toBeLessThanOrEqual(text.split('\n').length);
      }
    }),
    { numRuns: 300 },
  );
});
