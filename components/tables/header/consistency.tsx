import { ShieldCheck } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { request } from '../../api/request';
import { Button, IconButton } from '../../ui/button';
import { CheckBox } from '../../ui/check-box';
import { FormDialog } from '../../ui/form-dialog';
import { TextField } from '../../ui/text-field';
import type { Table } from '../use-table';
import { toggled } from '../use-table-settings';

export function ConsistencyButton({ table }: { table: Table }): ReactNode {
  const [open, setOpen] = useState(false);
  const { lastChange, required } = table.settings;
  const isOn = lastChange !== undefined || required.length > 0;
  return (
    <>
      <IconButton
        icon={ShieldCheck}
        label="Consistency"
        tooltip={
          isOn ? 'Consistency checks are on' : 'Start again if the table changes during a read'
        }
        className={isOn ? 'bg-accent-wash text-accent-ink' : undefined}
        onClick={() => setOpen(true)}
      />
      {open && <ConsistencyDialog table={table} onClose={() => setOpen(false)} />}
    </>
  );
}

function ConsistencyDialog({ table, onClose }: { table: Table; onClose: () => void }): ReactNode {
  const { layout, fields, settings, change } = table;
  const form = useForm({ defaultValues: { lastChange: settings.lastChange ?? '' } });
  const [required, setRequired] = useState(settings.required);
  const suggested = layout.lastChange?.name;

  async function apply(values: { lastChange: string }): Promise<void> {
    const name = values.lastChange.trim();
    // A misspelt name is refused here, while it can still be corrected.
    if (name) await request('GET', `/mib/lookup?${new URLSearchParams({ name })}`);
    change({ lastChange: name || undefined, required });
    onClose();
  }

  return (
    <FormDialog
      title="Consistency"
      description="A table can change while it is read. With either check, Mibdeck notices and starts again, for up to three tries."
      onClose={onClose}
      form={form}
      onSubmit={apply}
      verb="Apply"
    >
      <TextField
        name="lastChange"
        label="Last-change object"
        help="It must be the same before and after the read."
        optional
        mono
      />
      {suggested && (
        <Button
          size="small"
          className="-mt-2 self-start"
          onClick={() => form.setValue('lastChange', suggested)}
        >
          Use {suggested}
        </Button>
      )}
      <fieldset className="min-w-0 text-xs">
        <legend className="font-medium text-soft">Required columns</legend>
        <div className="my-1.5 max-h-44 overflow-y-auto rounded-md border p-1">
          {fields
            .filter(({ column }) => column)
            .map(({ id, name }) => (
              <label
                key={id}
                className="flex h-6.5 cursor-pointer items-center gap-2.5 px-2 font-mono"
              >
                <CheckBox
                  checked={required.includes(id)}
                  onChange={({ target }) => setRequired(toggled(required, id, target.checked))}
                />
                {name}
              </label>
            ))}
        </div>
        <p className="text-muted">Every row must have a value in each of them.</p>
      </fieldset>
    </FormDialog>
  );
}
