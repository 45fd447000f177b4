import { useMutation, useQueryClient } from '@tanstack/react-query';
import { Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { problemOf } from '../../api/request';
import { ValueField } from '../../changes/field/value-field';
import { lookupQuery } from '../../mib/queries';
import { Button, IconButton } from '../../ui/button';
import { Disclosure } from '../../ui/disclosure';
import { Field } from '../../ui/field';
import type { Varbinds } from './use-varbinds';

interface VarbindFieldsProps {
  varbinds: Varbinds;
  checks: boolean;
  /** What the server said, by the path of each field. */
  faults: Record<string, string>;
}

export function VarbindFields({ varbinds, checks, faults }: VarbindFieldsProps): ReactNode {
  const { rows, drafts, unknown } = varbinds;
  return (
    <>
      {rows.map(([label, instance]) => (
        <Field
          key={label}
          label={label}
          help="The row that it is about, as dotted arcs."
          error={undefined}
        >
          {(attributes) => (
            <input
              {...attributes}
              value={instance}
              spellCheck={false}
              onChange={({ target }) => varbinds.setRow(label, target.value)}
              className="control font-mono text-xs"
            />
          )}
        </Field>
      ))}
      {drafts.map(({ key, subject, change, isExtra }, at) => (
        <div key={key} className={subject.syntax && checks ? 'min-w-0' : 'col-span-full'}>
          <ValueField
            subject={subject}
            checks={checks}
            label={subject.name}
            value={change}
            error={faults[`varbinds.${at}.oid`] ?? faults[`varbinds.${at}.input`]}
            onChange={({ input, form, type }) => varbinds.setValue(key, { input, form, type })}
            action={
              isExtra && (
                <IconButton
                  icon={X}
                  label={`Remove ${subject.name}`}
                  className="-my-1.5"
                  onClick={() => varbinds.remove(key)}
                />
              )
            }
          />
        </div>
      ))}
      {unknown.length > 0 && (
        <p className="col-span-full text-xs text-warn">
          Left out, since no loaded MIB defines them: {unknown.join(', ')}.
        </p>
      )}
      <div className="col-span-full">
        <Disclosure summary="Add a varbind">
          <AddVarbind onAdd={varbinds.add} />
        </Disclosure>
      </div>
    </>
  );
}

function AddVarbind({ onAdd }: { onAdd: Varbinds['add'] }): ReactNode {
  const client = useQueryClient();
  const [name, setName] = useState('');
  const { mutate, error } = useMutation({
    mutationFn: () => client.fetchQuery(lookupQuery(name.trim())),
    onSuccess(lookup) {
      onAdd(lookup);
      setName('');
    },
  });
  const reason = name.trim() ? undefined : 'Enter a name or an OID first.';
  return (
    <Field label="Object" error={error ? problemOf(error).message : undefined}>
      {(attributes) => (
        <div className="flex gap-2">
          <input
            {...attributes}
            value={name}
            placeholder="sysName.0"
            spellCheck={false}
            onChange={({ target }) => setName(target.value)}
            onKeyDown={(event) => {
              if (event.key !== 'Enter') return;
              event.preventDefault();
              if (!reason) mutate();
            }}
            className="control font-mono text-xs"
          />
          <Button icon={Plus} disabledReason={reason} onClick={() => mutate()}>
            Add
          </Button>
        </div>
      )}
    </Field>
  );
}
