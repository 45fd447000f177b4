import type { ReactNode } from 'react';
import { useController } from 'react-hook-form';
import { classes } from './classes';
import { Field, messageOf, type FieldProps } from './field';

/** Text of several lines. */
export function LinesField(
  props: FieldProps & { placeholder?: string; mono?: boolean; rows?: number },
): ReactNode {
  const { name, placeholder, mono, rows = 3, ...frame } = props;
  const { field, fieldState } = useController({ name });
  return (
    <Field wide {...frame} error={messageOf(fieldState.error)}>
      {(attributes) => (
        <textarea
          {...attributes}
          {...field}
          rows={rows}
          spellCheck={!mono}
          placeholder={placeholder}
          className={classes('control h-auto resize-y py-1.5', mono && 'font-mono text-xs/5')}
        />
      )}
    </Field>
  );
}
