import { SquareTerminal } from 'lucide-react';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import type { Agent } from '@/lib/api/agents';
import { runInputSchema, type Run } from '@/lib/api/runs';
import { isSnapshotId } from '@/lib/api/snapshots';
import {
  curlCommand,
  netSnmpCommand,
  runCall,
  type ApiCall,
  type ToolCall,
} from '@/lib/shell/copy-as';
import { useKnownAgent } from '../agents/queries';
import { useLookups } from '../mib/queries';
import { IconButton } from '../ui/button';
import { copyText } from '../ui/clipboard';
import { Menu, MenuItem, MenuLabel } from '../ui/menu';

interface CopyAsProps {
  api: ApiCall;
  /** Nothing where Net-SNMP has no such command. */
  toolCall: (agent: Agent) => ToolCall | undefined;
}

async function copy(text: string): Promise<void> {
  const names = text.match(/\$[A-Z_]+(?=")/g) ?? [];
  const description =
    names.length > 0 ? `Set ${names.join(' and ')} before you run it.` : undefined;
  if (await copyText(text)) toast.success('Copied.', { description });
  else toast.error('The browser would not copy.');
}

export function CopyAs({ api, toolCall }: CopyAsProps): ReactNode {
  const { agent } = useKnownAgent(api.body.agentId);
  // No tool can reach a snapshot.
  const call = agent && !isSnapshotId(agent.id) && toolCall(agent);
  return (
    <Menu trigger={<IconButton icon={SquareTerminal} label="Copy as" />}>
      <MenuLabel>Copy as, without secrets</MenuLabel>
      <MenuItem
        icon={SquareTerminal}
        disabled={!call}
        onSelect={() => call && void copy(netSnmpCommand(agent, call))}
      >
        Net-SNMP command
      </MenuItem>
      <MenuItem icon={SquareTerminal} onSelect={() => void copy(curlCommand(location.origin, api))}>
        curl call
      </MenuItem>
    </Menu>
  );
}

export function CopyRunAs({ run, output }: { run: Run; output: string }): ReactNode {
  const body = runInputSchema.parse(run);
  // Here a get of a bare scalar reads its .0, which Net-SNMP must be told.
  const lookups = useLookups(run.operation === 'get' ? run.oids : []);
  const oids = run.oids.map((oid, at) => {
    const lookup = lookups[at];
    return lookup?.definition?.kind === 'scalar' && !lookup.instance ? `${oid}.0` : oid;
  });
  function toolCall(agent: Agent): ToolCall {
    const call = runCall({ ...body, oids }, agent);
    return output ? { ...call, flags: [...call.flags, `-O${output}`] } : call;
  }
  return <CopyAs api={{ path: '/runs', body }} toolCall={toolCall} />;
}
