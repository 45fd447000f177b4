import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';

/** Asks twice on a terminal, without an echo. From a pipe it takes the first line. */
export async function readPassword(refuse: (reason: string) => never): Promise<string> {
  const terminal = process.stdin.isTTY === true;
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output, terminal, historySize: 0 });
  const lines = reader[Symbol.asyncIterator]();

  async function ask(prompt: string): Promise<string> {
    if (terminal) process.stderr.write(prompt);
    const line = await lines.next();
    if (terminal) process.stderr.write('\n');
    return line.done ? refuse('No password was given') : line.value.replace(/^\uFEFF/, '');
  }

  try {
    const password = await ask('New password: ');
    if (terminal && (await ask('Repeat it: ')) !== password) refuse('The two passwords differ');
    return password;
  } finally {
    reader.close();
  }
}
