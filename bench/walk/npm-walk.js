// Walks a whole agent with npm's net-snmp, and prints a line for each varbind.
import { createRequire } from 'node:module';

const snmp = createRequire(import.meta.url)('net-snmp');
const [port, repetitions] = process.argv.slice(2).map(Number);
const session = snmp.createSession('127.0.0.1', 'public', {
  port,
  version: snmp.Version2c,
  timeout: 1000,
  retries: 5,
});

/** @param {{ oid: string, value: unknown }[]} varbinds */
function print(varbinds) {
  const lines = varbinds.map(
    ({ oid, value }) => `.${oid} = ${Buffer.isBuffer(value) ? value.toString('hex') : value}\n`,
  );
  process.stdout.write(lines.join(''));
}

/** @param {Error | null} error */
function finish(error) {
  session.close();
  if (error) throw error;
}

session.walk('1.0', repetitions, print, finish);
