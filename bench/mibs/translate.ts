import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { baseDirectory } from '@/server/mib/sources/base';
import type { Case, Context } from '../case';
import { atMost, duration, figure, median, type Row } from '../report';
import { inTurns, timeCommand, type Timed } from '../timed';
import { mibdeck } from '../walk/programs';
import { unpackMibs } from './archive';
import { generateModules, moduleName } from './translate-modules';

const ROUNDS = 5;
const FOLDER_SIZE = 12_000;

export const TRANSLATE_CASES: readonly Case[] = [
  { name: 'translate/all', run: wholeLibrary },
  { name: 'translate/few', run: fewOfMany },
];

/** The same words given to Mibdeck with an empty cache, to Mibdeck again, and to snmptranslate. */
function runners(scratch: string, words: string[]): (() => Promise<Timed>)[] {
  const warm = (): Promise<Timed> => timeCommand(mibdeck('translate', ...words), scratch);
  const cold = (): Promise<Timed> => {
    rmSync(join(scratch, 'home', '.cache'), { recursive: true, force: true });
    return warm();
  };
  return [cold, warm, () => timeCommand(['snmptranslate', ...words], scratch)];
}

const medianTime = (runs: readonly Timed[] = []): number => median(runs.map(({ ms }) => ms));

async function wholeLibrary({ corpus, scratch }: Context): Promise<Row[]> {
  const directories = corpus
    ? unpackMibs(corpus, 'ietf-and-cisco.tar.gz', scratch)
    : [baseDirectory(), generateModules(join(scratch, 'translate-all'), 1400, 100)];
  const library = corpus ? 'IETF and Cisco modules' : '1,400 generated modules';
  const options = ['-M', directories.join(':'), '-m', 'ALL'];
  const [cold, , peerList] = runners(scratch, [...options, '-Tz']);
  const [, warm, peerOne] = runners(scratch, [...options, '-IR', '-On', 'ifHCInOctets']);
  const runs = await inTurns(ROUNDS, [cold!, peerList!, warm!, peerOne!]);

  const [list = '', peersList = '', one, peersOne] = runs.map(([first]) => first!.output);
  const listed = new Set(list.split('\n'));
  const named = peersList.split('\n').filter((line) => !line.includes('#'));
  const lacking = named.filter((line) => !listed.has(line));
  // The two mend a few faulty definitions differently.
  if (lacking.length > named.length / 1000) throw new Error(`-Tz lacks ${lacking.length} lines.`);
  if (one !== peersOne) throw new Error(`The look-up gave ${one}, not ${peersOne}`);

  const [coldMs = 0, listMs = 0, warmMs = 0, oneMs = 0] = runs.map(medianTime);
  return [
    {
      title: `Cold \`translate -m ALL -Tz\`, ${library} (${named.length.toLocaleString('en-US')} names)`,
      measured: `Mibdeck ${duration(coldMs)}; \`snmptranslate\` ${duration(listMs)}`,
      checks: [atMost(coldMs / listMs, 1.5, '× its time')],
    },
    {
      title: 'Warm look-up of one name among them',
      measured: `Mibdeck ${duration(warmMs)}; \`snmptranslate\` ${duration(oneMs)}`,
      checks: [atMost(warmMs / oneMs, 0.25, '× its time')],
    },
  ];
}

async function fewOfMany({ scratch }: Context): Promise<Row[]> {
  const wanted = Array.from({ length: 10 }, (_, at) => moduleName(1000 * (at + 1))).join(':');
  const namings = { 'named after them': moduleName, 'named otherwise': (n: number) => `file${n}` };
  const rows: Row[] = [];
  for (const [naming, fileName] of Object.entries(namings)) {
    const folder = generateModules(join(scratch, 'translate-few'), FOLDER_SIZE, 30, fileName);
    const words = ['-M', `${baseDirectory()}:${folder}`, '-IR', '-On', 'gen5000Frames7', '-m'];
    const runs = await inTurns(ROUNDS, runners(scratch, [...words, wanted]));
    const all = await runners(scratch, [...words, 'ALL'])[0]!();
    if (runs.flat().some(({ output }) => output !== all.output)) {
      throw new Error('The look-ups disagree.');
    }
    const [cold = 0, warm = 0, peer = 0] = runs.map(medianTime);
    rows.push({
      title: `Ten modules of 12,000, in files ${naming}`,
      measured: `Cold ${duration(cold)}, warm ${duration(warm)}, compiling all ${duration(all.ms)}; \`snmptranslate\` ${duration(peer)}`,
      checks: [
        atMost(cold / all.ms, 0.25, '× compiling all, cold'),
        atMost(warm / all.ms, 0.25, '× compiling all, warm'),
        figure(warm / peer, '× `snmptranslate`, warm'),
      ],
    });
    rmSync(folder, { recursive: true });
  }
  return rows;
}
