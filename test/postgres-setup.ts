import { execFileSync } from 'node:child_process';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const VERSIONS = '/usr/lib/postgresql';

/** PostgreSQL refuses to run as root. */
function owner() {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string) => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

export function runPostgresTool(home: string, tool: string, args: string[]) {
  const [newest] = readdirSync(VERSIONS).sort((a, b) => Number(b) - Number(a));
  const program = join(VERSIONS, newest!, 'bin', tool);
  const env = { LC_ALL: 'C', NODE_ENV: 'test' } as const;
  execFileSync(program, args, { ...owner(), cwd: home, env, stdio: 'pipe' });
}

/** Vitest's global setup. It only names a place: the first test to need the cluster starts it. */
export default function setup() {
  const home = mkdtempSync(join(tmpdir(), 'mibdeck-postgres-'));
  const user = owner();
  if (user) chownSync(home, user.uid, user.gid);
  process.env.MIBDECK_TEST_POSTGRES_HOME = home;
  const teardown = () => {
    if (existsSync(join(home, 'data/postmaster.pid'))) {
      runPostgresTool(home, 'pg_ctl', ['stop', '-D', 'data', '-m', 'immediate']);
    }
    rmSync(home, { recursive: true, force: true });
  };
  // An interrupted run exits without its teardown.
  process.once('exit', teardown);
  return teardown;
}
