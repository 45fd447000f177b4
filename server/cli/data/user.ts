import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setupSchema } from '@/lib/api/account';
import type { Person } from '@/lib/api/people';
import { fieldFault, MibdeckError } from '@/lib/errors';
import { type Role, ROLES } from '@/lib/roles';
import { forgiveAttempts } from '@/server/services/accounts/attempts';
import { Audit } from '@/server/services/audit/audit';
import { Events } from '@/server/services/events/events';
import { createLog } from '@/server/services/log';
import { People } from '@/server/services/people/people';
import { findKey } from '@/server/services/secrets/master-key';
import { migrate } from '@/server/store/migrate';
import { openStore } from '@/server/store/store';
import { type DataCall, runDataCommand } from './command';
import { DATA_USAGE } from './settings';
import { readPassword } from './read-password';

const USAGE = `Usage: mibdeck user ACTION [OPTIONS]

  list                 show everyone
  add NAME [ROLE]      make an account; a viewer's if no role is given
  reset-password NAME  set a password; ends their sessions and API tokens
  enable NAME          let a disabled or rate-limited person in again
  role NAME ROLE       make them a viewer, an operator or an admin

A password is asked for, or read from standard input. The server may be running.

${DATA_USAGE}`;

interface Call extends Pick<DataCall, 'refuse'> {
  people: People;
  name: string;
  role: Role;
  /** Finds the person who was named. */
  find(): Promise<Person>;
  forgive(person: Person): Promise<void>;
}

interface Action {
  /** The fewest and the most operands. */
  takes: [number, number];
  perform(call: Call): Promise<string[]>;
}

const ACTIONS: Record<string, Action> = {
  list: { takes: [0, 0], perform: async ({ people }) => tabulate(await people.list()) },
  add: {
    takes: [1, 2],
    async perform({ people, name, role, refuse }) {
      const username = valid('username', name);
      if (await people.findByName(username)) throw new MibdeckError('name-in-use', { username });
      await people.add({ username, password: valid('password', await readPassword(refuse)) }, role);
      return [`Added ${username} as ${role}.`];
    },
  },
  'reset-password': {
    takes: [1, 1],
    async perform({ people, find, forgive, refuse }) {
      const person = await find();
      if (person.external) throw new MibdeckError('external-account');
      await people.setPassword(person.id, valid('password', await readPassword(refuse)));
      await forgive(person);
      const note = person.disabled
        ? [`The account is disabled: run mibdeck user enable ${person.username}`]
        : [];
      return [
        `Set the password of ${person.username}, and ended their sessions and API tokens.`,
        ...note,
      ];
    },
  },
  enable: {
    takes: [1, 1],
    async perform({ people, find, forgive }) {
      const person = await people.change(undefined, (await find()).id, { disabled: false });
      await forgive(person);
      return [`${person.username} is enabled, and their failed sign-ins are forgotten.`];
    },
  },
  role: {
    takes: [2, 2],
    async perform({ people, find, role }) {
      const { username } = await people.change(undefined, (await find()).id, { role });
      return [`The role of ${username} is now ${role}.`];
    },
  },
};

async function work({ settings, operand, rest, refuse }: DataCall): Promise<string[]> {
  if (!Object.hasOwn(ACTIONS, operand)) refuse(`There is no action ${JSON.stringify(operand)}`);
  const { takes, perform } = ACTIONS[operand]!;
  if (rest.length < takes[0]) refuse(takes[0] === 1 ? 'Give a name' : 'Give a name and a role');
  // What is left over is not repeated, in case it is a password.
  if (rest.length > takes[1]) refuse('Too many arguments. A password is never given as one');
  const [name = '', word = 'viewer'] = rest;
  const role =
    ROLES.find((known) => known === word.toLowerCase()) ??
    refuse('The role must be viewer, operator or admin');
  // A mistyped directory must not become a second, empty console.
  if (!settings.databaseUrl && !existsSync(join(settings.dataDir, 'mibdeck.db'))) {
    refuse(`There is no database in ${settings.dataDir}`);
  }

  const store = await openStore(settings, async (db) => {
    await findKey(settings, db);
    await migrate(db);
  });
  try {
    const events = new Events(store.cluster, createLog('error'));
    const people = new People({ store: store.accounts, audit: new Audit(store.audit), events });
    const forgive = ({ id }: Person): Promise<void> => forgiveAttempts(store.accounts.attempts, id);
    const find = async (): Promise<Person> => {
      const person = await people.findByName(name);
      if (!person) throw new MibdeckError('unknown-person');
      return person;
    };
    return await perform({ people, name, role, find, forgive, refuse });
  } finally {
    await store.close();
  }
}

function valid(field: 'username' | 'password', text: string): string {
  const { data, error } = setupSchema.shape[field].safeParse(text);
  if (error) throw fieldFault(field, error.issues[0]!.message);
  return data;
}

function tabulate(people: Person[]): string[] {
  const heading = ['NAME', 'ROLE', 'STATE', 'SIGN-IN', 'TEAMS'];
  const rows = people.map(({ username, role, disabled, external, teams }) => [
    username,
    role,
    disabled ? 'disabled' : 'enabled',
    external ? 'sso' : 'password',
    teams.map(({ name }) => name).join(', '),
  ]);
  const all = [heading, ...rows];
  const widths = heading.map((_, column) => Math.max(...all.map((row) => row[column]!.length)));
  return all.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]!))
      .join('  ')
      .trimEnd(),
  );
}

export function run(args: string[]): Promise<number> {
  return runDataCommand(
    { name: 'user', usage: USAGE, operand: 'action', takesMore: true, work },
    args,
  );
}
