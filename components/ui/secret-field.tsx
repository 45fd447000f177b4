import { Eye, EyeOff, Lock, Trash2, Undo2, type LucideIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useController } from 'react-hook-form';
import { IconButton } from './button';
import { classes } from './classes';
import { Field, type FieldProps } from './field';

/**
 * A secret that the server never sends back. Its value is the text typed, '' to keep what is
 * stored, or null to remove that.
 */
export function SecretField(props: FieldProps & { stored: boolean }): ReactNode {
  const { name, stored, ...frame } = props;
  const { field, fieldState } = useController<Record<string, string | null>>({ name });
  const [visible, setVisible] = useState(false);
  const kept = stored && field.value === '';
  const removed = field.value === null;
  const action = chooseAction();

  function chooseAction(): { icon: LucideIcon; verb: string; act: () => void } | undefined {
    if (field.value && visible) return { icon: EyeOff, verb: 'Hide', act: () => setVisible(false) };
    if (field.value) return { icon: Eye, verb: 'Show', act: () => setVisible(true) };
    if (removed) return { icon: Undo2, verb: 'Keep', act: () => field.onChange('') };
    if (!kept || !frame.optional) return undefined;
    return { icon: Trash2, verb: 'Remove', act: () => field.onChange(null) };
  }

  function placeholder(): string {
    if (removed) return 'Removed when you save.';
    return kept ? 'Stored. Type to replace.' : '';
  }

  return (
    <Field {...frame} error={fieldState.error?.message}>
      {(attributes) => (
        <div className="relative">
          <input
            {...attributes}
            {...field}
            value={field.value ?? ''}
            type={visible ? 'text' : 'password'}
            placeholder={placeholder()}
            // Stops the browser from filling in the console's own password.
            autoComplete="new-password"
            spellCheck={false}
            className={classes(
              'control pr-8 font-mono text-xs placeholder:font-sans',
              kept && 'pl-7.5',
            )}
          />
          {kept && (
            <Lock className="pointer-events-none absolute top-2.25 left-2.5 size-3.5 text-good" />
          )}
          {action && (
            <IconButton
              icon={action.icon}
              label={`${action.verb} ${frame.label.toLowerCase()}`}
              onClick={action.act}
              className="absolute top-1 right-1 size-6"
            />
          )}
        </div>
      )}
    </Field>
  );
}
