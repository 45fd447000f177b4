import type { ReactNode } from 'react';
import type { Receiver } from '@/lib/api/traps';
import { SettingsGroup } from '../../settings/settings-body';
import { Badge } from '../../ui/badge';
import { CopyButton } from '../../ui/copy-button';
import { hostAndPort, openListeners } from './health';
import { TestCommand } from './test-command';

export function Listening({ receiver }: { receiver: Receiver }): ReactNode {
  const { listeners, engineId, engineBoots } = receiver;
  return (
    <SettingsGroup
      title="Where to send"
      description="These are the server's own ports. In a container, devices send to the port that is mapped to them."
    >
      <dl className="grid grid-cols-1 items-baseline gap-3 sm:grid-cols-[6rem_minmax(0,1fr)]">
        <dt className="text-muted">Listeners</dt>
        <dd className="grid w-fit gap-2 sm:grid-cols-2">
          {listeners.length === 0 && 'None'}
          {listeners.map(({ transport, host, port, problem }) => (
            <span
              key={`${transport} ${host} ${port}`}
              className="flex items-baseline justify-between gap-3 rounded-md border py-1 pr-1 pl-2.5"
            >
              <span className="font-mono text-xs">
                {transport.toUpperCase()} {hostAndPort(host, port)}
              </span>
              <Badge tone={problem ? 'bad' : 'good'}>{problem ? 'Down' : 'Listening'}</Badge>
            </span>
          ))}
        </dd>
        <dt className="text-muted">Engine ID</dt>
        <dd>
          <div className="flex items-center gap-1.5">
            <span className="font-mono text-xs break-all">{engineId}</span>
            <CopyButton text={engineId} what="engine ID" />
          </div>
          <p className="text-xs text-muted">
            Some devices ask for it before they send SNMPv3 informs. It outlives restarts; this is
            boot {engineBoots}.
          </p>
        </dd>
        {openListeners(receiver).length > 0 && (
          <>
            <dt className="text-muted">Try it</dt>
            <dd>
              <TestCommand receiver={receiver} />
            </dd>
          </>
        )}
      </dl>
    </SettingsGroup>
  );
}
