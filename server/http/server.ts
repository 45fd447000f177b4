import { isIPv6 } from 'node:net';
import type { Logger } from 'pino';
import type { ListenerStatus } from '@/lib/api/traps';
import { Lifetime } from '@/server/services/lifetime';
import { type ServiceSettings, startServices } from '@/server/services/services';
import type { CertificateFiles } from './certificate';
import type { ProxySettings } from './client';
import { createDispatcher } from './dispatch';
import { listen } from './listener';
import type { Pages } from './pages';

export interface ServerSettings extends ServiceSettings, ProxySettings {
  host: string;
  port: number;
  https?: CertificateFiles;
  adminPassword?: string;
}

export interface ConsoleServer {
  /** Where it listens. */
  url: string;
  /** The one-time link that creates the first admin, while there is none. */
  setupUrl?: string;
  trapListeners: ListenerStatus[];
  reloadCertificate(): void;
  /** Goes on serving, but tells load balancers to send requests elsewhere. */
  withdraw(): void;
  close(): Promise<void>;
}

export function startServer(
  settings: ServerSettings,
  startPages: (port: number) => Promise<Pages>,
  log: Logger,
): Promise<ConsoleServer> {
  return Lifetime.start(async (lifetime) => {
    // The port comes first: a second start by mistake must not touch the first one's data.
    const listener = await listen(settings.host, settings.port, settings.https);
    const stopListening = lifetime.onClose(() => listener.close());
    const services = await startServices(settings, log);
    lifetime.onClose(() => services.close());
    const token = await services.firstAdmin.prepare(settings.adminPassword);
    const pages = await startPages(listener.port);
    lifetime.onClose(() => pages.close());

    const dispatcher = createDispatcher(services, pages, settings, log);
    listener.dispatchTo(dispatcher);
    lifetime.onClose(() => {
      services.readiness.withdraw();
      dispatcher.close();
      return stopListening();
    });

    const url = `${settings.https ? 'https' : 'http'}://${hostToVisit(settings.host)}:${listener.port}`;
    return {
      url,
      setupUrl: token && `${settings.publicUrl ?? url}/setup#token=${token}`,
      trapListeners: services.receiver.listeners(),
      reloadCertificate: listener.reloadCertificate,
      withdraw: () => services.readiness.withdraw(),
    };
  });
}

function hostToVisit(host: string): string {
  if (host === '0.0.0.0' || host === '::') return '127.0.0.1';
  return isIPv6(host) ? `[${host}]` : host;
}
