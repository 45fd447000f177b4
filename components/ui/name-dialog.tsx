import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { FormDialog } from './form-dialog';
import { TextField } from './text-field';

interface NameDialogProps {
  title: string;
  description?: string;
  /** What the field holds to begin with. */
  name: string;
  onSave: (name: string) => Promise<unknown>;
  onClose: () => void;
}

/** Asks for the name to save something under. */
export function NameDialog({ name, onSave, ...frame }: NameDialogProps): ReactNode {
  const form = useForm({ defaultValues: { name } });
  return (
    <FormDialog {...frame} form={form} verb="Save" onSubmit={(values) => onSave(values.name)}>
      <TextField name="name" label="Name" />
    </FormDialog>
  );
}
