import { useId, type ReactNode } from 'react';
import { useController } from 'react-hook-form';
import { CheckBox } from './check-box';
import type { FieldProps } from './field';

export function CheckField({
  name,
  label,
  help,
}: Pick<FieldProps, 'name' | 'label' | 'help'>): ReactNode {
  const id = useId();
  const { field } = useController<Record<string, boolean>>({ name });
  const { value, ...input } = field;
  return (
    <div className="col-span-full grid grid-cols-[auto_1fr] items-center gap-x-2.5 gap-y-0.5">
      <CheckBox {...input} id={id} checked={value} aria-describedby={`${id}-note`} />
      <label htmlFor={id} className="w-fit cursor-pointer text-xs font-medium text-soft">
        {label}
      </label>
      <p id={`${id}-note`} className="col-start-2 text-xs text-muted">
        {help}
      </p>
    </div>
  );
}
