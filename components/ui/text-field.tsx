import type { ComponentProps, ReactNode } from 'react';
import { useController } from 'react-hook-form';
import { classes } from './classes';
import { Field, messageOf, type FieldProps } from './field';

type InputProps = Pick<
  ComponentProps<'input'>,
  'type' | 'placeholder' | 'autoComplete' | 'autoFocus' | 'min' | 'max' | 'onBlur'
>;

/** With `type="number"` its value is a number, or '' while it is empty. */
export function TextField(props: FieldProps & InputProps & { mono?: boolean }): ReactNode {
  const { name, label, help, optional, wide, mono, ...input } = props;
  const { field, fieldState } = useController({ name });
  return (
    <Field
      label={label}
      help={help}
      optional={optional}
      wide={wide}
      error={messageOf(fieldState.error)}
    >
      {(attributes) => (
        <input
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          {...input}
          {...attributes}
          {...field}
          onBlur={input.onBlur ?? field.onBlur}
          onChange={({ target: { value } }) =>
            field.onChange(input.type === 'number' && value !== '' ? Number(value) : value)
          }
          className={classes('control', mono && 'font-mono text-xs')}
        />
      )}
    </Field>
  );
}
