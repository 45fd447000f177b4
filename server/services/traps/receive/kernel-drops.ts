import { readdir, readFile, readlink } from 'node:fs/promises';

const COLUMNS = { local: 1, inode: 9, drops: 12 };

/** The datagrams that Linux had no room for at this process's sockets on these ports. */
export async function kernelDrops(ports: readonly number[]): Promise<number | undefined> {
  if (process.platform !== 'linux') return undefined;
  const tables = await Promise.all(
    ['udp', 'udp6'].map((name) => readFile(`/proc/self/net/${name}`, 'latin1').catch(() => '')),
  );
  if (tables.every((table) => table === '')) return undefined;
  const losing = tables
    .flatMap((table) => table.trim().split('\n').slice(1))
    .map((line) => line.trim().split(/\s+/))
    .filter((cells) => ports.includes(parseInt(cells[COLUMNS.local]?.split(':')[1] ?? '', 16)))
    .filter((cells) => Number(cells[COLUMNS.drops]) > 0);
  if (losing.length === 0) return 0;
  // Another program may have the same port on another address.
  const own = await openFiles();
  return losing
    .filter((cells) => own.includes(`socket:[${cells[COLUMNS.inode]}]`))
    .reduce((sum, cells) => sum + Number(cells[COLUMNS.drops]), 0);
}

async function openFiles(): Promise<string[]> {
  const names = await readdir('/proc/self/fd').catch(() => []);
  return Promise.all(names.map((name) => readlink(`/proc/self/fd/${name}`).catch(() => '')));
}
