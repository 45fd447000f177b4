import type { ReactNode } from 'react';
import { useWatch } from 'react-hook-form';
import { WRITE_POLICIES, type Agent } from '@/lib/api/agents';
import { SegmentedField } from '../../ui/choice-field';
import { FormSection } from '../../ui/form';
import { LinesField } from '../../ui/lines-field';
import { SharingFields } from '../sharing-fields';
import type { AgentFormValues } from './form-values';

const SHARING_HELP = {
  private: 'Only its owner and admins see this agent and its runs.',
  team: "The team can use it and see its runs, and the team's operators can edit it.",
  everyone: 'Everyone can use it and see its runs, and all operators can edit it.',
};

const POLICY_NAMES = { writable: 'Writable', 'read-only': 'Read-only', subtrees: 'Some subtrees' };

function managersOf(agent: Agent | undefined): string {
  if (!agent) return 'you and admins';
  return agent.ownerName ? `its owner (${agent.ownerName}) and admins` : 'admins';
}

export function AccessSection({ agent }: { agent?: Agent }): ReactNode {
  const policy = useWatch<AgentFormValues, 'writePolicy'>({ name: 'writePolicy' });

  return (
    <FormSection title="Access" description={`Only ${managersOf(agent)} can change this.`}>
      <fieldset
        disabled={agent && agent.right !== 'manage'}
        className="contents disabled:*:opacity-60"
      >
        <SharingFields saved={agent} help={SHARING_HELP} />
        <SegmentedField
          wide
          name="writePolicy"
          label="Changes"
          options={WRITE_POLICIES}
          describe={(choice) => POLICY_NAMES[choice]}
        />
        {policy === 'subtrees' && (
          <LinesField
            mono
            name="writableSubtrees"
            label="Writable subtrees"
            placeholder={'ifAlias\n1.3.6.1.2.1.1'}
            help="A name or an OID on each line. Nothing outside them can be set."
          />
        )}
      </fieldset>
    </FormSection>
  );
}
