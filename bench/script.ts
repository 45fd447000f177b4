import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export interface Script {
  send(message: string): void;
  /** Throws if the process ends first. */
  nextMessage<Message>(): Promise<Message>;
  close(): Promise<void>;
}

/** Runs a TypeScript file in a process of its own, so that its work is not timed with ours. */
export function forkScript(file: URL, args: readonly string[] = []): Script {
  const child = fork(file, args, {
    // tsx finds the `@/` paths from here.
    cwd: fileURLToPath(new URL('..', import.meta.url)),
    execArgv: ['--import', 'tsx'],
  });
  const exited = once(child, 'exit');
  return {
    // If the process has gone, `nextMessage` says so.
    send: (message) => void child.send(message, () => {}),
    async nextMessage<Message>(): Promise<Message> {
      const event = await Promise.race([once(child, 'message'), exited.then(() => undefined)]);
      if (!event) throw new Error(`${fileURLToPath(file)} has stopped.`);
      return event[0] as Message;
    },
    async close() {
      child.kill();
      await exited;
    },
  };
}
