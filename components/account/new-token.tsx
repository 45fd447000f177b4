import { zodResolver } from '@hookform/resolvers/zod';
import { useState, type ReactNode } from 'react';
import { useForm, useWatch } from 'react-hook-form';
import type { User } from '@/lib/api/account';
import { tokenInputSchema, type NewToken, type TokenInput } from '@/lib/api/tokens';
import { LIMITS } from '@/lib/limits';
import { hasRole, SCOPE_ROLES, SCOPES } from '@/lib/roles';
import { capitalised } from '@/lib/words';
import { usePeopleRequest } from '../people/queries';
import { ROLE_PURPOSES } from '../people/role-words';
import { ShownOnceDialog } from '../settings/shown-once-dialog';
import { SegmentedField } from '../ui/choice-field';
import { FormDialog } from '../ui/form-dialog';
import { TextField } from '../ui/text-field';

export function NewTokenDialog({ user, onClose }: { user: User; onClose: () => void }): ReactNode {
  const send = usePeopleRequest();
  const [made, setMade] = useState<NewToken>();
  const form = useForm<TokenInput>({
    resolver: zodResolver(tokenInputSchema),
    defaultValues: { name: '', scope: 'read', days: 90 },
  });
  const scope = useWatch({ control: form.control, name: 'scope' });
  if (made) {
    return (
      <ShownOnceDialog
        title={`Token “${made.name}”`}
        description="Send it in the header Authorization: Bearer."
        what="token"
        text={made.token}
        onClose={onClose}
      />
    );
  }
  return (
    <FormDialog
      title="New API token"
      verb="Create"
      form={form}
      onClose={onClose}
      onSubmit={async (input) => setMade(await send<NewToken>('POST', '/tokens', input))}
    >
      <TextField name="name" label="Name" placeholder="Nightly inventory" />
      <SegmentedField
        name="scope"
        label="Scope"
        options={SCOPES.filter((each) => hasRole(user, SCOPE_ROLES[each]))}
        describe={capitalised}
        help={`It may do what ${SCOPE_ROLES[scope]}s may. ${ROLE_PURPOSES[SCOPE_ROLES[scope]]}`}
      />
      <TextField
        name="days"
        label="Days until it expires"
        type="number"
        min={1}
        max={LIMITS.tokenDays}
      />
    </FormDialog>
  );
}
