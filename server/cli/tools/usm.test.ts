import { afterAll, expect, test } from 'vitest';
import { localiseKey, masterKey } from '@/server/snmp/security/usm/keys';
import { runCommand, runMibdeck } from '@/test/commands';
import { SNMPD, startSnmpd } from '@/test/snmpd';

const OLD = 'first-phrase';
const NEW = 'second-phrase';
const ENGINE = '8000000001020304';
const SUITES = [
  ['MD5', 'DES'],
  ['SHA', 'AES'],
  ['SHA-512', 'AES'],
  ['SHA', 'AES-256'],
];

const agent = await startSnmpd({
  config: [
    `exactEngineID 0x${ENGINE}`,
    ...[...SUITES.map(([a, x]) => `${a}${x} ${a} ${OLD} ${x}`), `keyed SHA ${OLD} AES`].flatMap(
      (user) => [`createUser model-${user} ${OLD}`, `rwuser ${user.split(' ')[0]} priv`],
    ),
    'rouser copy priv',
  ],
});
afterAll(() => agent.close());

const as = (user: string, auth: string, priv: string, authPhrase: string, privPhrase: string) =>
  `-v3 -t20 -l authPriv -u ${user} -a ${auth} -x ${priv} -A ${authPhrase} -X ${privPhrase}`.split(
    ' ',
  );
const admin = (user: string = SNMPD.user, phrase: string = SNMPD.authPassphrase) =>
  as(user, SNMPD.authProtocol, SNMPD.privProtocol, phrase, SNMPD.privPassphrase);
const usm = (who: string[], line: string) =>
  runMibdeck(['usm', ...who, agent.address, ...line.split(' ')], { MIBS: '' });
const net = (tool: string, who: string[], line: string) =>
  runCommand(tool, [...who, agent.address, ...line.split(' ')], { MIBS: '' });
const isAnswered = async (who: string[], seconds: number) =>
  (await net('snmpget', [...who, `-t${seconds}`, '-r0'], '1.3.6.1.2.1.1.5.0')).stdout.includes(
    SNMPD.sysName,
  );
const works = (who: string[]) => isAnswered(who, 20);
/** snmpd is silent about a message that it cannot decrypt. */
const isShutOut = async (who: string[]) => !(await isAnswered(who, 0.5));

// snmpd changes keys only for a user who was cloned.
const clone = (user: string) => usm(admin(), `create ${user} model-${user}`);

test.concurrent.for(SUITES)(
  'changed phrases work in snmpget: %s, %s',
  async ([auth = '', priv = '']) => {
    const user = (a: string, x: string) => as(auth + priv, auth, priv, a, x);
    await clone(auth + priv);
    expect(await usm(user(OLD, OLD), `passwd ${OLD} ${NEW}`)).toEqual({
      code: 0,
      stdout: 'SNMPv3 Key(s) successfully changed.\n',
      stderr: '',
    });
    const tries = [works(user(NEW, NEW)), isShutOut(user(OLD, NEW)), isShutOut(user(NEW, OLD))];
    expect(await Promise.all(tries)).toEqual([true, true, true]);
  },
);

test.concurrent('-Ck takes a localised key, and -Cx changes only privacy', async () => {
  const key = localiseKey('SHA', masterKey('SHA', Buffer.from(NEW)), Buffer.from(ENGINE, 'hex'));
  await clone('keyed');
  const user = as('keyed', 'SHA', 'AES', OLD, OLD);
  expect(await usm(user, `-Cx -Ck passwd ${OLD} 0x0102030405`)).toMatchObject({
    code: 1,
    stdout: '',
  });
  await usm(user, `-Cx -Ck -CE ${ENGINE} passwd ${OLD} 0x${key.toString('hex')}`);
  expect(await works(as('keyed', 'SHA', 'AES', OLD, NEW))).toBe(true);
});

test.concurrent('a cloned user works until it is deleted', async () => {
  await usm(admin(), 'create copy ops');
  expect(await works(admin('copy'))).toBe(true);
  await usm(admin(), `-Ca passwd ${SNMPD.authPassphrase} ${NEW} copy`);
  expect(await works(admin('copy', NEW))).toBe(true);
  await usm(admin(), 'delete copy');
  expect(await isShutOut(admin('copy', NEW))).toBe(true);
});

test.concurrent.for([
  ['a', 'create U', 'cloneFrom U ops', 'deactivate U', 'activate U'],
  ['b', '-Cw create U ops', 'create U ops', 'passwd short long-enough U'],
])(
  'leaves the row and the lines that snmpusm does: %s, %s, %s',
  async ([prefix = '', ...lines]) => {
    async function step(run: typeof usm, line: string, last: string) {
      const result = await run(admin(), line.replace('U', prefix + last));
      const index = [8, ...Buffer.from(ENGINE, 'hex'), 2, ...Buffer.from(prefix + last)].join('.');
      const oids = [5, 11, 13].map((column) => `1.3.6.1.6.3.15.1.2.2.1.${column}.${index}`);
      const { stdout: row } = await net('snmpget', [...admin(), '-Ov'], oids.join(' '));
      return { ...result, stderr: result.stderr.replace(index, 'INDEX'), row };
    }
    for (const line of lines) {
      const real = await step((who, words) => net('snmpusm', who, words), line, '1');
      expect(await step(usm, line, '2'), line).toEqual(real);
    }
  },
);

test.concurrent('changekey is refused by name', async () => {
  expect(await usm(admin(), 'changekey')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('changekey'),
  });
});

test.concurrent('-Cw leaves a clone inactive, and -Cp marks its row', async () => {
  await usm(admin(), 'create w');
  await usm(admin(), '-Cw -Cp note cloneFrom w ops');
  const oids = [11, 13].map(
    (column) => `1.3.6.1.6.3.15.1.2.2.1.${column}.8.128.0.0.0.1.2.3.4.1.119`,
  );
  expect((await net('snmpget', [...admin(), '-Oqv'], oids.join(' '))).stdout).toBe('"note"\n2\n');
});
