import { get } from '@/server/snmp/operations';
import { readEach } from './read-each';
import { runTool } from './tool';

export function run(words: string[]): Promise<number> {
  return runTool(
    { name: 'get', operands: 'OID...', run: (context) => readEach(get, context) },
    words,
  );
}
