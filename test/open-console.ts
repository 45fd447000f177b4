import type { ServerSettings } from '@/server/http/server';
import { closing, closingAfterAll } from './closing';
import { startConsole } from './console';

/** A console that lasts for the running test, and its signed-in admin. */
export async function consoleForTest(settings: Partial<ServerSettings> = {}) {
  const server = closing(await startConsole(settings));
  return { server, admin: await server.signIn() };
}

/** The same for all the tests of a file. Await it at the file's top level. */
export async function consoleForFile(settings: Partial<ServerSettings> = {}) {
  const server = closingAfterAll(await startConsole(settings));
  return { server, admin: await server.signIn() };
}
