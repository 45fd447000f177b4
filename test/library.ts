import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { pack } from 'tar-stream';
import { onTestFinished } from 'vitest';
import type { ServerSettings } from '@/server/http/server';
import { consoleForTest } from './open-console';

type Files = Record<string, string | Uint8Array>;

/** Defines the branch `acme`, which the module beneath needs. */
export const ACME_SMI = `ACME-SMI DEFINITIONS ::= BEGIN
IMPORTS enterprises FROM SNMPv2-SMI;
acme OBJECT IDENTIFIER ::= { enterprises 32473 }
END
`;

export const scalar = (name: string, arc: number, syntax = 'Integer32') => `
${name} OBJECT-TYPE
    SYNTAX ${syntax}
    MAX-ACCESS read-only
    STATUS current
    DESCRIPTION "About ${name}."
    ::= { fanMib ${arc} }`;

export const fanMib = (year = 2020, body = scalar('fanSpeed', 1)) => `FAN-MIB DEFINITIONS ::= BEGIN
IMPORTS MODULE-IDENTITY, OBJECT-TYPE, Integer32 FROM SNMPv2-SMI
        acme FROM ACME-SMI;
fanMib MODULE-IDENTITY
    LAST-UPDATED "${year}01020000Z"
    ORGANIZATION "Acme"
    CONTACT-INFO "None"
    DESCRIPTION "Fans, at 20 °C."
    ::= { acme 7 }${body}
END
`;

export const zipOf = (files: Files) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, c]) => [name, Buffer.from(c)]))),
  );

export async function tarGzOf(files: Files) {
  const tar = pack();
  for (const [name, content] of Object.entries(files)) tar.entry({ name }, Buffer.from(content));
  tar.finalize();
  const chunks: Uint8Array[] = [];
  for await (const chunk of tar) chunks.push(chunk as Uint8Array);
  return gzipSync(Buffer.concat(chunks), { level: 1 });
}

/** A console that lasts for the current test, and its signed-in admin. */
export async function openLibrary(settings: Partial<ServerSettings> = {}) {
  const { server, admin: client } = await consoleForTest(settings);
  return {
    server,
    client,
    overview: async () => (await client.get('/api/library')).body,
    module: async (name: string) => (await client.get(`/api/library/modules/${name}`)).body,
    oidOf: async (name: string) => (await client.get(`/api/mib/lookup?name=${name}`)).body.oid,
  };
}

/** Serves these files on loopback for the current test. */
export async function startMirror(files: Files) {
  const asked: string[] = [];
  const server = createServer(({ url = '' }, response) => {
    const name = url.replace('/asn1/', '');
    asked.push(name);
    response.writeHead(name in files ? 200 : 404).end(files[name]);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => void server.close().closeAllConnections();
  onTestFinished(close);
  const { port } = server.address() as AddressInfo;
  return { asked, close, template: `http://127.0.0.1:${port}/asn1/@mib@` };
}
