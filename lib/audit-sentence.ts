import { type AuditEntry, SET_ACTION } from './api/audit';
import { capitalised, countOf } from './words';

const VALUE_LENGTH = 60;
const NAMES_TOLD = 3;

type Details = AuditEntry['details'];
type Phrase = (subject: string, details: Details) => string;

const listOf = (value: Details[string] | undefined): string[] =>
  Array.isArray(value) ? value : [];

const counted = (count: unknown, noun: string): string => countOf(Number(count), noun);

function some(names: string[], noun: string): string {
  if (names.length === 0) return `no new ${noun}s`;
  return names.length > NAMES_TOLD ? counted(names.length, noun) : names.join(', ');
}

const modulesIn = ({ added, replaced }: Details): string =>
  some([...listOf(added), ...listOf(replaced)], 'MIB module');

/** An invitation without a note is recorded under the name Invitation. */
const noted = (note: string): string => (note === 'Invitation' ? '' : ` (${note})`);

/** For actions that "<verb> the <noun> <subject>" does not tell well. */
const PHRASES: Readonly<Record<string, Phrase>> = {
  'sign-in': () => 'signed in',
  'sign-out': () => 'signed out',
  'mib.imported': (_, details) => `imported ${modulesIn(details)}`,
  'mib.fetched': (_, details) => `fetched ${modulesIn(details)}`,
  'mib.rescanned': (_, details) => `rescanned the MIB folders and found ${modulesIn(details)}`,
  'mib-sources.updated': () => 'changed the MIB sources',
  'networks.updated': () => 'changed the allowed networks',
  'trap.acknowledged': (_, { count }) => `acknowledged ${counted(count, 'notification')}`,
  'trap.unacknowledged': (_, { count }) =>
    `took back the acknowledgement of ${counted(count, 'notification')}`,
  'notification.sent': (name, { to }) => `sent a test ${name} to ${String(to)}`,
  'snapshot.served': (name, { address }) =>
    `began to serve the snapshot ${name} on ${String(address)}`,
  'snapshot.no-longer-served': (name) => `stopped serving the snapshot ${name}`,
  'sweep.started': (range) => `started a sweep of ${range}`,
  'sweep.stopped': (range) => `stopped a sweep of ${range}`,
  'sweep.saved': (range, { newAgents }) =>
    `saved ${some(listOf(newAgents), 'agent')} from a sweep of ${range}`,
  'key.rotated': () => 'rotated the secret key',
  'data.moved': () => 'moved the data to another database',
  'data.restored': (file) => `restored the backup ${file}`,
  'invite.created': (note) => `made an invitation${noted(note)}`,
  'invite.withdrawn': (note) => `withdrew an invitation${noted(note)}`,
  'person.password-changed': () => 'changed their password',
  'person.password-reset': (name) => `reset the password of ${name}`,
  'person.role-changed': (name, { from, to }) =>
    `changed the role of ${name} from ${String(from)} to ${String(to)}`,
  'person.teams-changed': (name, { to }) => `put ${name} in ${listOf(to).join(', ') || 'no team'}`,
  'team.renamed': (name, { from }) => `renamed the team ${String(from)} to ${name}`,
  'profile.imported': (_, { created, updated, rejected }) =>
    `imported a file of agents: ${Number(created)} added, ${Number(updated)} updated, ${Number(rejected)} rejected`,
  'profile.exported': (_, { count }) => `exported ${counted(count, 'agent')} without secrets`,
  'profile.exported-with-secrets': (_, { count }) =>
    `exported ${counted(count, 'agent')} with secrets`,
};

const NOUNS: Readonly<Record<string, string>> = {
  profile: 'the agent',
  mib: 'the MIB module',
  token: 'the API token',
  person: '',
};

const spaced = (name: string): string =>
  name.replace(/[.-]/g, ' ').replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

/** An action, or the name of a detail, as a label. */
export function actionTitle(action: string): string {
  if (action === SET_ACTION) return 'SET';
  const words = action.startsWith('sign-') ? action : spaced(action).replace(/^mib\b/, 'MIB');
  return capitalised(words);
}

export function auditSentence(entry: AuditEntry): string {
  const { user, action, subject, outcome, details } = entry;
  if (action === 'sign-in' && outcome === 'refused') {
    return `A sign-in${subject ? ` as ${subject.name}` : ''} was refused.`;
  }
  if (action === 'person.added') {
    const way = String(details.via).replace(/^invitation .*/, 'invitation');
    return `${subject?.name} joined as ${String(details.role)}, by ${way}.`;
  }
  const who = user?.username ?? actorBy(details.via);
  if (action === 'request') return `${who} was refused ${subject?.name}.`;
  if (action === SET_ACTION) return `${who} ${setPhrase(entry)}.`;
  const phrase = PHRASES[action]?.(subject?.name ?? '', details) ?? usualPhrase(entry);
  if (outcome !== 'refused') return `${who} ${phrase}.`;
  const about = subject ? `, ${subject.name}` : '';
  return `${who} was refused: ${actionTitle(action).toLowerCase()}${about}.`;
}

function actorBy(via: Details[string] | undefined): string {
  return typeof via === 'string' && via !== 'command line' ? actionTitle(via) : 'The command line';
}

function usualPhrase({ action, subject, details }: AuditEntry): string {
  const [family = '', verb = ''] = action.split('.');
  const fields = listOf(details.fields).map(spaced).join(', ');
  return [
    spaced(verb),
    NOUNS[family] ?? `the ${spaced(family)}`,
    subject?.name,
    fields && `(${fields})`,
  ]
    .filter(Boolean)
    .join(' ');
}

function setPhrase({ subject, outcome, settled, changes = [] }: AuditEntry): string {
  const verb = outcome === 'applied' || settled === 'applied' ? 'set' : 'tried to set';
  const [change, other] = changes;
  if (!change || other) {
    const names = changes.map(({ name }) => name);
    return `${verb} ${some(names, 'value')} on ${subject?.name}`;
  }
  const isNew = change.before === undefined || change.before.startsWith('noSuch');
  const from = isNew ? '' : ` from ${quoted(change.before)}`;
  return `${verb} ${change.name} on ${subject?.name}${from} to ${quoted(change.after)}`;
}

function quoted(value = ''): string {
  const characters = [...value];
  const ellipsis = characters.length > VALUE_LENGTH ? '…' : '';
  return `“${characters.slice(0, VALUE_LENGTH).join('')}${ellipsis}”`;
}
