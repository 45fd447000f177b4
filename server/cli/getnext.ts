import { getNext } from '@/server/snmp/operations';
import { readEach } from './read-each';
import { runTool } from './tool';

export function run(words: string[]): Promise<number> {
  return runTool(
    { name: 'getnext', operands: 'OID...', run: (context) => readEach(getNext, context) },
    words,
  );
}
