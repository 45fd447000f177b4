import { once } from 'node:events';
import { chmod, chown, lstat, mkdir, unlink } from 'node:fs/promises';
import { connect, createServer, type Server, type Socket } from 'node:net';
import { dirname, resolve } from 'node:path';
import { MibdeckError } from '@/lib/errors';
import type { SocketFault } from '@/lib/errors/agentx';
import { PATH_BYTES } from '@/server/snmp/transport/address';
import { accountId } from './accounts';

export interface AgentxSocket {
  path: string;
  /** A name or a number. The default is the user who runs the agent. */
  owner?: string | number;
  /** The default is `_agentx`, where it exists and this user may give it. */
  group?: string | number;
  mode?: number;
}

const DEFAULT_GROUP = '_agentx';
const DEFAULT_MODE = 0o660;

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;
const refused = (path: string, fault: SocketFault): MibdeckError =>
  new MibdeckError('agentx-socket', { path, fault });

/** Closing the server removes its file. */
export async function listenOnFile(
  settings: AgentxSocket,
  accept: (socket: Socket) => void,
): Promise<Server> {
  const path = resolve(settings.path);
  if (Buffer.byteLength(path) > PATH_BYTES) throw refused(path, 'too-long');
  const uid = await named('user', settings.owner);
  const gid = await named('group', settings.group);
  const server = createServer(accept);
  try {
    await mkdir(dirname(path), { recursive: true, mode: 0o755 });
    await removeStale(path);
    // Nobody else may connect before the file has its owner and mode.
    const umask = process.umask(0o177);
    try {
      server.listen({ path });
    } finally {
      process.umask(umask);
    }
    await once(server, 'listening');
    await giveAway(path, uid, gid);
    await chmod(path, settings.mode ?? DEFAULT_MODE);
    return server;
  } catch (error) {
    server.close();
    throw worded(path, error);
  }
}

async function named(
  kind: 'user' | 'group',
  name: string | number | undefined,
): Promise<number | undefined> {
  if (name === undefined) return undefined;
  const id = await accountId(kind, name);
  if (id !== undefined) return id;
  throw new MibdeckError('agentx-unknown-account', { kind, name: String(name) });
}

/** A master that was killed leaves its socket behind. Nothing else is ever removed. */
async function removeStale(path: string): Promise<void> {
  const found = await lstat(path).catch(() => undefined);
  if (!found) return;
  if (!found.isSocket()) throw refused(path, 'not-a-socket');
  const probe = connect({ path });
  try {
    await once(probe, 'connect');
  } catch (error) {
    if (codeOf(error) === 'ECONNREFUSED') return await unlink(path);
    throw error;
  } finally {
    probe.destroy();
  }
  throw refused(path, 'in-use');
}

async function giveAway(path: string, uid?: number, gid?: number): Promise<void> {
  const unchanged = -1;
  if (gid === undefined) {
    const usual = await accountId('group', DEFAULT_GROUP);
    if (usual !== undefined) await chown(path, unchanged, usual).catch(() => undefined);
  }
  if (uid === undefined && gid === undefined) return;
  await chown(path, uid ?? unchanged, gid ?? unchanged).catch(() => {
    throw refused(path, 'ownership');
  });
}

function worded(path: string, error: unknown): MibdeckError {
  if (error instanceof MibdeckError) return error;
  const code = codeOf(error);
  if (code === 'EADDRINUSE') return refused(path, 'in-use');
  if (code === 'EACCES' || code === 'EPERM' || code === 'EROFS') return refused(path, 'denied');
  return new MibdeckError('agentx-socket-failed', { path, reason: code ?? String(error) });
}
