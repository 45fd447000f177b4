import type { SweepAnswer } from '@/lib/api/sweeps';
import { agentPath } from '../agents/queries';
import { Badge } from '../ui/badge';
import { CheckBox } from '../ui/check-box';
import type { Column } from '../ui/grid/column';
import { textCell } from '../ui/grid/text-cell';
import { Link } from '../ui/link';

export function isNew({ agent, credentialSet }: SweepAnswer): boolean {
  return !agent && credentialSet !== null;
}

export function answerColumns(
  isChosen: (answer: SweepAnswer) => boolean,
  toggle: (answer: SweepAnswer) => void,
): Column<SweepAnswer>[] {
  return [
    {
      id: 'chosen',
      header: 'Chosen',
      hideHeader: true,
      width: 40,
      cell: (answer) =>
        isNew(answer) && (
          <CheckBox
            aria-label={`Choose ${answer.address}`}
            checked={isChosen(answer)}
            onChange={() => toggle(answer)}
          />
        ),
    },
    {
      id: 'address',
      header: 'Address',
      width: 164,
      cell: ({ address }) => <span className="truncate font-mono text-xs">{address}</span>,
    },
    {
      id: 'name',
      header: 'Name',
      width: 130,
      grow: 1,
      cell: ({ name }) => (
        <span title={name} className="truncate font-medium">
          {name}
        </span>
      ),
    },
    {
      id: 'description',
      header: 'Description',
      width: 180,
      grow: 3,
      cell: ({ description, refusal }) => textCell(refusal ?? description),
    },
    {
      id: 'set',
      header: 'Credential set',
      width: 130,
      cell: ({ credentialSet }) =>
        credentialSet ? (
          <span className="truncate">{credentialSet.name}</span>
        ) : (
          <Badge tone="warn">None worked</Badge>
        ),
    },
    {
      id: 'agent',
      header: 'Saved as',
      width: 130,
      grow: 1,
      cell: ({ agent, credentialSet }) =>
        agent ? (
          <Link href={agentPath(agent.id)} className="link truncate">
            {agent.name}
          </Link>
        ) : (
          credentialSet && <Badge tone="accent">New</Badge>
        ),
    },
  ];
}
