import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { eventually } from './waiting';

interface NginxOptions {
  port: number;
  upstream: string;
  certificate: { path: string; keyPath: string };
}

/** Debian's nginx on loopback, with the server block that docs/deployment/https.md gives. */
export async function startNginx({ port, upstream, certificate }: NginxOptions) {
  const manual = readFileSync(new URL('../docs/deployment/https.md', import.meta.url), 'utf8');
  let block = /```nginx\n(.*?)```/s.exec(manual)![1]!;
  for (const [documented, ours] of [
    ['listen 443', `listen 127.0.0.1:${port}`],
    ['/etc/ssl/mibdeck/fullchain.pem', certificate.path],
    ['/etc/ssl/mibdeck/key.pem', certificate.keyPath],
    ['http://127.0.0.1:8161', upstream],
  ] as const) {
    if (!block.includes(documented)) throw new Error(`The manual no longer has ${documented}`);
    block = block.replace(documented, ours);
  }

  const prefix = mkdtempSync(join(tmpdir(), 'mibdeck-nginx-'));
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${kind};`,
  );
  // Without a master there is no worker to run as another user, so root is like anyone else.
  const main = 'daemon off; master_process off; pid nginx.pid; error_log stderr; events {}';
  const config = `${main} http { access_log off; ${temporary.join(' ')}\n${block} }`;
  writeFileSync(join(prefix, 'nginx.conf'), config);
  const child = spawn('nginx', ['-p', prefix, '-c', 'nginx.conf', '-e', 'stderr'], {
    env: { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const exited = once(child, 'exit');
  await eventually(async () => {
    const probe = connect(port, '127.0.0.1');
    await once(probe, 'connect');
    probe.destroy();
  });

  return {
    async close() {
      child.kill();
      await exited;
      rmSync(prefix, { recursive: true, force: true });
    },
  };
}
