import type { Oid } from '@/lib/oid';
import type { Value, Varbind } from '@/lib/value';
import type { Credentials } from '@/server/snmp/target';
import { usageError } from '../getopt';
import type { Action, UsmToolOptions } from './options';
import { keyChanges } from './passwd';

/** usmUserEntry (RFC 3414 §5). */
const ENTRY = [1, 3, 6, 1, 6, 3, 15, 1, 2, 2, 1];
const COLUMNS = {
  securityName: 3,
  cloneFrom: 4,
  authKeyChange: 6,
  ownAuthKeyChange: 7,
  privKeyChange: 9,
  ownPrivKeyChange: 10,
  public: 11,
  status: 13,
} as const;
const STATUSES = { active: 1, notInService: 2, createAndGo: 4, createAndWait: 5, destroy: 6 };

type Column = keyof typeof COLUMNS;
type Cells = [Column, Value][];

const octets = (value: Uint8Array): Value => ({ type: 'OctetString', value });
const status = (name: keyof typeof STATUSES): Cells => [
  ['status', { type: 'Integer', value: STATUSES[name] }],
];

/** The varbinds of the one SET that carries out an action. */
export function userRequest(
  [action, ...words]: [Action, ...string[]],
  credentials: Credentials,
  engineId: Uint8Array,
  options: UsmToolOptions,
): Varbind[] {
  function instance(column: Column, user: string): Oid {
    const name = Buffer.from(user);
    return [...ENTRY, COLUMNS[column], engineId.length, ...engineId, name.length, ...name];
  }
  function row(user: string, cells: Cells): Varbind[] {
    const { publicValue } = options;
    const more: Cells =
      publicValue === undefined ? [] : [['public', octets(Buffer.from(publicValue))]];
    return [...cells, ...more].map(([column, value]) => ({ oid: instance(column, user), value }));
  }

  const [user = '', from] = words;
  const clone: Cells = from
    ? [['cloneFrom', { type: 'ObjectIdentifier', value: instance('securityName', from) }]]
    : [];
  switch (action) {
    case 'create':
      return row(user, [
        ...status(from && !options.wait ? 'createAndGo' : 'createAndWait'),
        ...clone,
      ]);
    case 'cloneFrom':
      return row(user, [...(options.wait ? [] : status('active')), ...clone]);
    case 'delete':
      return row(user, status('destroy'));
    case 'activate':
      return row(user, status('active'));
    case 'deactivate':
      return row(user, status('notInService'));
    case 'passwd': {
      if (credentials.version !== '3' || credentials.securityModel === 'tsm') {
        throw usageError('passwd needs -v3 and a user, whose -a and -x name the protocols.');
      }
      const other = words[2];
      const { auth, priv } = keyChanges(credentials, engineId, words, options);
      const cells: Cells = [];
      if (auth) cells.push([other ? 'authKeyChange' : 'ownAuthKeyChange', octets(auth)]);
      if (priv) cells.push([other ? 'privKeyChange' : 'ownPrivKeyChange', octets(priv)]);
      return row(other || credentials.securityName, cells);
    }
  }
}
