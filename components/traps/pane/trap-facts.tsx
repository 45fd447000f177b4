import type { ReactNode } from 'react';
import type { TrapDetail } from '@/lib/api/traps';
import { agentPath } from '../../agents/queries';
import { moduleHref } from '../../library/module-href';
import { Dotted } from '../../mib/dotted';
import { Fact, Facts } from '../../ui/facts';
import { Link } from '../../ui/link';
import { SideSection } from '../../ui/side-pane';
import { hostAndPort } from '../receiver/health';

export function TrapFacts({ trap }: { trap: TrapDetail }): ReactNode {
  const { agent, module, enterprise, securityName, securityLevel } = trap;
  return (
    <SideSection title="Message">
      <Facts>
        <Fact label="Agent">
          {agent ? (
            <Link href={agentPath(agent.id)} className="link">
              {agent.name}
            </Link>
          ) : (
            <span className="font-sans text-muted">None matches its address</span>
          )}
        </Fact>
        <Fact label="Source" copy={trap.source}>
          {hostAndPort(trap.source, trap.sourcePort)}
        </Fact>
        <Fact label="Origin" copy={trap.origin}>
          {trap.origin}
        </Fact>
        <Fact label="Kind">{`v${trap.version} ${trap.kind}, ${trap.transport.toUpperCase()}`}</Fact>
        <Fact label="OID" copy={trap.oid}>
          <Dotted text={trap.oid} />
        </Fact>
        <Fact label="Enterprise" copy={enterprise?.oid}>
          {enterprise && <Dotted text={enterprise.name} />}
        </Fact>
        <Fact label="Module">
          {module && (
            <Link href={moduleHref(module, { at: trap.name })} className="link">
              {module}
            </Link>
          )}
        </Fact>
        <Fact label="Uptime">{trap.uptime.text}</Fact>
        <Fact label="User">
          {securityName && [securityName, securityLevel].filter(Boolean).join(', ')}
        </Fact>
        <Fact label="Engine" copy={trap.engineId}>
          {trap.engineId}
        </Fact>
        <Fact label="Context">{trap.contextName || undefined}</Fact>
      </Facts>
    </SideSection>
  );
}
