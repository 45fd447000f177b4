import { zodResolver } from '@hookform/resolvers/zod';
import { useState, type ReactNode } from 'react';
import { useForm, useWatch } from 'react-hook-form';
import { toast } from 'sonner';
import { z } from 'zod';
import {
  destinationSchema,
  destinationSecretsSchema,
  type Destination,
  type Sent,
} from '@/lib/api/notify';
import { initialValues, toConnection, type AgentFormValues } from '../../agents/form/form-values';
import { problemOf, request } from '../../api/request';
import { ChecksTick } from '../../changes/form-parts';
import { useLookup } from '../../mib/queries';
import { SegmentedField } from '../../ui/choice-field';
import { FormDialog } from '../../ui/form-dialog';
import { DestinationFields } from './destination-fields';
import { NotificationField } from './notification-field';
import { useVarbinds } from './use-varbinds';
import { VarbindFields } from './varbind-fields';
import { describeSent } from './words';

const PLACES = { console: 'This console', receiver: 'Another receiver' };

type SendValues = AgentFormValues &
  Pick<Destination, 'kind'> & {
    notification: string;
    place: keyof typeof PLACES;
  };

const START: SendValues = {
  ...initialValues(),
  kind: 'trap',
  notification: 'linkDown',
  place: 'console',
};

const schema = z
  .custom<SendValues>()
  .transform((values): unknown => {
    // What was typed for another receiver must not stand in the way once it is hidden.
    const login = values.place === 'receiver' ? toConnection(values) : {};
    return {
      ...login,
      kind: values.kind,
      notification: values.notification,
      place: values.place,
    };
  })
  .pipe(
    destinationSchema.extend({
      secrets: destinationSecretsSchema.default({}),
      notification: z.string().trim().min(1, 'Enter a name or an OID.'),
      place: z.string(),
    }),
  );

/** Under a long form, new fields would appear out of sight. */
const reveal = (fields: HTMLElement | null): void => fields?.scrollIntoView({ block: 'nearest' });

export function SendDialog({ onClose }: { onClose: () => void }): ReactNode {
  const form = useForm({ resolver: zodResolver(schema), defaultValues: START });
  const [name, place] = useWatch({ control: form.control, name: ['notification', 'place'] });
  const { lookup, current } = useLookup(name.trim());
  const found = lookup?.instance === '' ? lookup.definition : undefined;
  const definition = found?.kind === 'notification' ? found : undefined;
  const varbinds = useVarbinds(definition);
  const [checks, setChecks] = useState(true);
  // The server's word on the varbinds holds only until they are edited.
  const [refused, setRefused] = useState({ sent: '', fields: {} });
  const changes = varbinds.drafts.map(({ change }) => change);
  const sent = JSON.stringify(changes);
  const isReading = name.trim() !== '' && !(current && varbinds.isReady);

  async function send({
    notification,
    place,
    ...receiver
  }: z.output<typeof schema>): Promise<void> {
    const to = place === 'receiver' ? receiver : undefined;
    const body = { notification, varbinds: changes, checks, to };
    const { acknowledged } = await request<Sent>('POST', '/test-notifications', body).catch(
      (error: unknown) => {
        setRefused({ sent, fields: problemOf(error).fields ?? {} });
        throw error;
      },
    );
    const what = definition?.name ?? notification;
    if (to) {
      // The dialog stays, for another try with that receiver.
      toast.success(describeSent(what, to.address, acknowledged));
    } else {
      toast.success(`This console received ${what}.`);
      onClose();
    }
  }

  return (
    <FormDialog
      form={form}
      onClose={onClose}
      long
      title="Send a test notification"
      verb="Send"
      disabledReason={isReading ? 'Its definition is being read.' : undefined}
      options={<ChecksTick checked={checks} onChange={setChecks} />}
      onSubmit={send}
    >
      <NotificationField definition={definition} />
      <VarbindFields
        varbinds={varbinds}
        checks={checks}
        faults={refused.sent === sent ? refused.fields : {}}
      />
      <SegmentedField
        wide
        name="place"
        label="Send to"
        options={['console', 'receiver']}
        describe={(each) => PLACES[each]}
        help={
          place === 'console'
            ? 'Everyone sees it in the list, and forwarding rules apply to it.'
            : undefined
        }
      />
      {place === 'receiver' && (
        <div
          ref={reveal}
          className="col-span-full flex grid-cols-2 flex-col gap-4 sm:grid sm:items-start"
        >
          <DestinationFields stored={[]} />
        </div>
      )}
    </FormDialog>
  );
}
