import type { ReactNode } from 'react';
import { FormSection } from '../../ui/form';
import { LinesField } from '../../ui/lines-field';
import { TextField } from '../../ui/text-field';

export function NotesSection(): ReactNode {
  return (
    <FormSection title="Tags and notes" description="A search for an agent looks at these too.">
      <TextField wide optional name="tags" label="Tags" help="With commas between." />
      <LinesField
        optional
        name="notes"
        label="Notes"
        help="Everyone who sees the agent can read them, so keep secrets out."
      />
    </FormSection>
  );
}
