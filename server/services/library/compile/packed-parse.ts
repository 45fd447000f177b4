import type { ParsedModule } from '@/server/mib/parse/ast';
import { packModule, unpackModule } from './packed-module';

const LENGTH_BYTES = 4;

/** What is known of a module without unpacking it. */
export interface ModuleHead extends Pick<ParsedModule, 'name' | 'lastUpdated' | 'findings'> {
  /** The names of the modules that it imports from, each once. */
  imports: string[];
  /** How many of its definitions have an OID, not counting names given in passing. */
  objects: number;
}

export interface StoredModule {
  readonly head: ModuleHead;
  /** Unpacks anew at each call, so that a library's definitions do not stay in memory. */
  unpack(): ParsedModule;
}

type Contents = { head: ModuleHead; bytes: number }[];

/** A file's modules: the length of their `Contents`, that as JSON, and then each one packed. */
export function packParse(modules: readonly ParsedModule[]): Uint8Array {
  const bodies = modules.map(packModule);
  const contents: Contents = modules.map((module, at) => ({
    head: headOf(module),
    bytes: bodies[at]!.length,
  }));
  const json = Buffer.from(JSON.stringify(contents));
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32BE(json.length);
  // A small Buffer is a view of a larger one, all of which would be sent and kept.
  return new Uint8Array(Buffer.concat([length, json, ...bodies]));
}

export function openParse({ buffer, byteOffset, length }: Uint8Array): StoredModule[] {
  const packed = Buffer.from(buffer, byteOffset, length);
  let at = LENGTH_BYTES + packed.readUInt32BE();
  const contents = JSON.parse(packed.toString('utf8', LENGTH_BYTES, at)) as Contents;
  return contents.map(({ head, bytes }) => {
    const body = packed.subarray(at, at + bytes);
    at += bytes;
    return { head, unpack: () => unpackModule(body) };
  });
}

function headOf({ name, lastUpdated, findings, imports, values }: ParsedModule): ModuleHead {
  return {
    name,
    lastUpdated,
    findings,
    imports: [...new Set(imports.map(({ module }) => module))],
    objects: values.filter(({ form }) => form !== 'label').length,
  };
}
