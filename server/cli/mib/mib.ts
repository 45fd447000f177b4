import { check } from './check';
import { dump } from './dump';

const USAGE = `Usage: mibdeck mib check [OPTIONS] FILE...
       mibdeck mib dump [OPTIONS] MODULE...

  check  report the faults of MIB files, and fail on errors
  dump   print a line of JSON for each definition that has an OID
`;

export async function run([verb = '', ...words]: string[]): Promise<number> {
  if (verb === 'check') return check(words);
  if (verb === 'dump') return dump(words);
  if (verb === '-h' || verb === '--help') {
    process.stdout.write(USAGE);
    return 0;
  }
  process.stderr.write(`${verb && `mibdeck: there is no command "mib ${verb}".\n`}${USAGE}`);
  return 1;
}
