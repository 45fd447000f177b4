import { LIMITS } from '../limits';
import { formatCount } from '../words';
import type { WordingTable } from './wording';

interface Failure {
  transport: string;
  host: string;
  port: number;
  cause: string;
}

const CAUSES: Record<string, [what: string, hint: string]> = {
  EADDRINUSE: ['it is in use', 'Stop what holds it, or choose another with MIBDECK_TRAP_PORT.'],
  EACCES: [
    'that port needs privileges',
    'Choose one above 1023 with MIBDECK_TRAP_PORT, and have the firewall send port 162 to it.',
  ],
  EADDRNOTAVAIL: ['this machine has no such address', 'Check MIBDECK_TRAP_HOST.'],
};

export const trapErrors = {
  'cannot-receive': ({ transport, host, port, cause }: Failure) => {
    const [what, hint] = CAUSES[cause] ?? [cause, 'Check MIBDECK_TRAP_HOST and MIBDECK_TRAP_PORT.'];
    const place = `${host}, ${transport.toUpperCase()} port ${port}`;
    return { message: `Cannot receive traps on ${place}: ${what}.`, hint };
  },
  'trap-dropped': () => ({ message: 'The notification could not be stored.' }),
  'unknown-trap': () => ({
    message: 'There is no such notification.',
    hint: `The latest ${formatCount(LIMITS.trapsKept)} are kept, for ${LIMITS.trapDays} days.`,
  }),
  'unknown-trap-credential': () => ({
    message: 'There is no such credential.',
    hint: 'Another admin may have deleted it.',
  }),
  'too-many-trap-credentials': () => ({
    message: `The receiver takes at most ${LIMITS.trapCredentials} extra credentials.`,
    hint: 'Delete one, or add the devices as agents: their credentials are accepted too.',
  }),
} satisfies WordingTable;
