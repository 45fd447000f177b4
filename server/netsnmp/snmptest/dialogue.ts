import { MibdeckError } from '@/lib/errors';
import type { Oid } from '@/lib/oid';
import { NULL, type Varbind } from '@/lib/value';
import type { Request } from '@/server/snmp/security/security';

/** What the dialogue needs of a terminal and of the MIB. */
export interface Counterpart {
  /** Gives nothing at the end of the input. */
  ask(prompt: string): Promise<string | undefined>;
  say(...lines: string[]): Promise<void>;
  complain(error: MibdeckError): void;
  resolve(name: string): Oid;
  assign(name: string, type: string, value: string): Varbind;
  /** Says whether it is now on. */
  toggleQuickPrinting(): boolean;
}

const RIGHT_PORT = '(Are you sending to the right port?)';
const WITH_VALUES: Request['type'][] = ['SetRequest', 'Trap', 'InformRequest'];
const MODES: Partial<Record<string, [Request['type'], ...string[]]>> = {
  G: ['GetRequest', 'Request type is Get Request'],
  N: ['GetNextRequest', 'Request type is Getnext Request'],
  S: ['SetRequest', 'Request type is Set Request'],
  T: ['Trap', 'Request type is SNMPv2 Trap Request', RIGHT_PORT],
  I: ['InformRequest', 'Request type is Inform Request', RIGHT_PORT],
  B: [
    'GetBulkRequest',
    'Request type is Bulk Request',
    'Enter a blank line to terminate the list of non-repeaters',
    'and to begin the repeating variables',
  ],
};
const VALUE_TYPES = /^[iusxdnota]/;

/** snmptest's conversation: it gives each request that the person makes, until they leave. */
export async function* requestsOf(person: Counterpart): AsyncGenerator<Request, void> {
  let type: Request['type'] = 'GetRequest';
  let varbinds: Varbind[] = [];
  let nonRepeaters: number | undefined;
  let last: Request | undefined;

  async function obey(command: string): Promise<void> {
    const mode = MODES[command.charAt(0)];
    if (mode) {
      const [chosen, ...lines] = mode;
      type = chosen;
      await person.say(...lines);
    } else if (command.startsWith('QP')) {
      await person.say(`Turned quick printing ${person.toggleQuickPrinting() ? 'on' : 'off'}`);
    } else if (command.startsWith('D')) {
      await person.say('The command $D is not supported.');
    } else await person.say('Bad command');
  }

  for (;;) {
    const line = (await person.ask('Variable: '))?.trim();
    // Net-SNMP spells its two farewells so.
    if (line === undefined) return person.say('Quitting,  Goobye');
    if (/^\$Q(?!P)/i.test(line)) return person.say('Quitting,  Goodbye');
    if (line.startsWith('$')) await obey(line.slice(1).toUpperCase());
    else if (line !== '') varbinds.push(...(await readVarbind(person, line, type)));
    else if (isBulk(type) && nonRepeaters === undefined) {
      nonRepeaters = varbinds.length;
      await person.say('Now input the repeating variables');
    } else {
      const repeats = isBulk(type) ? await askRepeats(person) : 0;
      if (varbinds.length > 0) {
        const errorStatus = isBulk(type) ? (nonRepeaters ?? 0) : 0;
        last = { type, errorStatus, errorIndex: repeats, varbinds };
      } else await person.say(last ? 'Resending last PDU.' : 'No PDU to send.');
      varbinds = [];
      nonRepeaters = undefined;
      if (last) yield last;
    }
  }
}

function isBulk(type: Request['type']): boolean {
  return type === 'GetBulkRequest';
}

async function askRepeats(person: Counterpart): Promise<number> {
  return Number(/^\s*\d{1,9}/.exec((await person.ask('What repeat count? ')) ?? '')?.[0] ?? 0);
}

/** Gives none after a mistake, which it has told the person of. */
async function readVarbind(
  person: Counterpart,
  name: string,
  type: Request['type'],
): Promise<Varbind[]> {
  try {
    const oid = person.resolve(name);
    if (!WITH_VALUES.includes(type)) return [{ oid, value: NULL }];
    const letter = (await person.ask('Type [i|u|s|x|d|n|o|t|a]: '))?.charAt(0);
    if (letter === undefined) return [];
    if (!VALUE_TYPES.test(letter)) {
      await person.say(`bad type "${letter}", use "i", "u", "s", "x", "d", "n", "o", "t", or "a".`);
      return [];
    }
    const text = await person.ask('Value: ');
    if (text === undefined) return [];
    return [letter === 'n' ? { oid, value: NULL } : person.assign(name, letter, text)];
  } catch (error) {
    if (!(error instanceof MibdeckError)) throw error;
    person.complain(error);
    return [];
  }
}
