import type { ListenOptions } from './listen';

const ADDRESS = /^(?:(udp|tcp)(6|v6|ipv6)?:)?(?:(?:\[([^\]]+)\]|([^:[\]]+)):)?(\d{1,5})$/i;

/** Unlike an agent's address, it may have port 0, and a lone port means loopback. */
export function readListenAddress(text: string): ListenOptions | undefined {
  const [, transport = 'udp', six, bracketed, named, port] = ADDRESS.exec(text) ?? [];
  if (port === undefined || Number(port) > 65_535) return undefined;
  const given = bracketed ?? named ?? 'localhost';
  const loopback = six ? '::1' : '127.0.0.1';
  return {
    transport: transport.toLowerCase() === 'tcp' ? 'tcp' : 'udp',
    host: given === 'localhost' ? loopback : given,
    port: Number(port),
  };
}
