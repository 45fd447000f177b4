import { useMutation } from '@tanstack/react-query';
import { Radio } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import type { ServingInput, Snapshot } from '@/lib/api/snapshots';
import { useRoleReason } from '../account/queries';
import { problemOf, request } from '../api/request';
import { Button } from '../ui/button';
import { ErrorPanel } from '../ui/error-panel';
import { Fact, Facts } from '../ui/facts';
import { FormDialog } from '../ui/form-dialog';
import { SecretField } from '../ui/secret-field';
import { SideNote, SideSection } from '../ui/side-pane';
import { TextField } from '../ui/text-field';
import { snapshotPath, useSnapshotChange } from './queries';

const servingPath = (id: string): string => `${snapshotPath(id)}/serving`;

export function ServingSection({ snapshot }: { snapshot: Snapshot }): ReactNode {
  const { id, serving } = snapshot;
  const [isAsking, setAsking] = useState(false);
  const change = useSnapshotChange();
  const stop = useMutation({ mutationFn: () => change(request('DELETE', servingPath(id))) });
  const notAllowed = useRoleReason('admin');
  const problem = stop.error ? problemOf(stop.error) : serving?.problem;
  const action = serving ? (
    <Button size="small" busy={stop.isPending} onClick={() => stop.mutate()}>
      Stop serving
    </Button>
  ) : (
    <Button size="small" icon={Radio} disabledReason={notAllowed} onClick={() => setAsking(true)}>
      Serve
    </Button>
  );
  return (
    <SideSection title="Simulated device" action={action}>
      {serving && (
        <Facts>
          <Fact label="Address" copy={serving.address}>
            {serving.address}
          </Fact>
        </Facts>
      )}
      {problem && <ErrorPanel problem={problem} />}
      <SideNote>
        {serving
          ? 'It answers SNMPv1 and v2c, read-only, to whoever has its community.'
          : 'An admin can have the server answer SNMP from this snapshot, for other tools to read.'}
      </SideNote>
      {isAsking && <ServeDialog snapshot={snapshot} onClose={() => setAsking(false)} />}
    </SideSection>
  );
}

function ServeDialog({
  snapshot,
  onClose,
}: {
  snapshot: Snapshot;
  onClose: () => void;
}): ReactNode {
  const form = useForm<ServingInput>({
    defaultValues: { address: '127.0.0.1:1161', community: '' },
  });
  const change = useSnapshotChange();
  return (
    <FormDialog
      title={`Serve ${snapshot.name}`}
      description="Anyone who can reach the address and knows the community can read all of it, with no sign-in."
      verb="Serve"
      form={form}
      onSubmit={(input) => change(request('PUT', servingPath(snapshot.id), input)).then(onClose)}
      onClose={onClose}
    >
      <TextField
        mono
        name="address"
        label="Listen on"
        help="127.0.0.1 is for the server itself, 0.0.0.0 for the network. Put tcp: first for TCP."
      />
      <SecretField name="community" label="Community" stored={false} />
    </FormDialog>
  );
}
