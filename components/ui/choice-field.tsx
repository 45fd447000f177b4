import { ChevronDown } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { useController } from 'react-hook-form';
import { Field, type FieldProps } from './field';

interface ChoiceProps<Value extends string> extends FieldProps {
  options: readonly Value[];
  describe?: (value: Value) => string;
}

type SelectProps<Value extends string> = ComponentProps<'select'> &
  Pick<ChoiceProps<Value>, 'options' | 'describe'>;

export function Select<Value extends string>(props: SelectProps<Value>): ReactNode {
  const { options, describe = String, ...select } = props;
  return (
    <div className="relative">
      <select {...select} className="control appearance-none pr-7">
        {options.map((option) => (
          <option key={option} value={option}>
            {describe(option)}
          </option>
        ))}
      </select>
      <ChevronDown className="pointer-events-none absolute top-2.25 right-2 size-3.5 text-muted" />
    </div>
  );
}

export function SelectField<Value extends string>(props: ChoiceProps<Value>): ReactNode {
  const { name, options, describe, ...frame } = props;
  const { field, fieldState } = useController({ name });
  return (
    <Field {...frame} error={fieldState.error?.message}>
      {(attributes) => <Select {...attributes} {...field} options={options} describe={describe} />}
    </Field>
  );
}

/** A few options, all in view. */
export function SegmentedField<Value extends string>(props: ChoiceProps<Value>): ReactNode {
  const { name, options, describe = String, ...frame } = props;
  const { field, fieldState } = useController({ name });
  return (
    <Field {...frame} error={fieldState.error?.message}>
      {(attributes) => (
        <div
          role="radiogroup"
          {...attributes}
          className="flex h-8 rounded-md border bg-canvas p-0.5"
        >
          {options.map((option) => (
            <label
              key={option}
              className="relative grid flex-1 place-items-center rounded-sm px-2 text-xs font-medium text-muted hover:text-ink has-checked:bg-raised has-checked:text-ink has-checked:shadow-xs has-checked:ring-1 has-checked:ring-line-strong has-focus-visible:outline-2"
            >
              <input
                type="radio"
                name={name}
                checked={field.value === option}
                onChange={() => field.onChange(option)}
                className="absolute inset-0 cursor-pointer appearance-none outline-none"
              />
              {describe(option)}
            </label>
          ))}
        </div>
      )}
    </Field>
  );
}
