import { useState, type ReactNode } from 'react';
import { Button } from '../ui/button';
import { Field } from '../ui/field';

interface PassphraseFormProps {
  /** Why the server could not open the file. */
  message: string;
  wasTried: boolean;
  onEnter: (passphrase: string) => void;
}

/** Asks for the pass phrase of an export with secrets. */
export function PassphraseForm({ message, wasTried, onEnter }: PassphraseFormProps): ReactNode {
  const [typed, setTyped] = useState('');
  return (
    <form
      method="post"
      className="grid grid-cols-[1fr_auto] items-start gap-2"
      onSubmit={(event) => {
        event.preventDefault();
        onEnter(typed);
      }}
    >
      <Field label="Pass phrase" help={message} error={wasTried ? message : undefined}>
        {(attributes) => (
          <input
            {...attributes}
            autoFocus
            type="password"
            autoComplete="off"
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
            className="control"
          />
        )}
      </Field>
      <Button type="submit" className="mt-5.5">
        Open
      </Button>
    </form>
  );
}
