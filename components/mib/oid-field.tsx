import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { TreeNode } from '@/lib/api/mib';
import type { CommandDraft } from '../commands/use-command-draft';
import { KindIcon } from './kind-icon';
import { qualifiedName, splitOids } from './names';
import { useCompletions } from './queries';

interface OidFieldProps {
  value: string;
  /** The numeric OID that the text stands for, shown beside it. */
  resolved: string | undefined;
  /** Takes the text instead of `onChange` once it looks like a command. */
  draft?: CommandDraft;
  placeholder?: string;
  /** What becomes of a command here. */
  commandNote?: string;
  onChange: (text: string) => void;
  onSubmit: () => void;
}

/** A field for names and OIDs that completes the last one typed. */
export function OidField(props: OidFieldProps): ReactNode {
  const { value, resolved, draft, placeholder, commandNote, onChange, onSubmit } = props;
  const id = useId();
  const [typing, setTyping] = useState(false);
  const [active, setActive] = useState(-1);
  const word = /\s$/.test(value) ? '' : (splitOids(value).at(-1) ?? '');
  const isCommand = draft?.shown !== undefined;
  const found = useCompletions(typing && !isCommand ? word : '');
  const options = isCommand ? [] : found;
  const open = options.length > 0;

  function close(): void {
    setTyping(false);
    setActive(-1);
  }

  function accept(node: TreeNode): void {
    onChange(value.slice(0, value.length - word.length) + qualifiedName(node));
    close();
  }

  function move(key: 'ArrowDown' | 'ArrowUp'): void {
    setTyping(true);
    if (!open) return;
    if (key === 'ArrowDown') setActive((active + 1) % options.length);
    else setActive(active > 0 ? active - 1 : options.length - 1);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    const chosen = options[active];
    if (key === 'ArrowDown' || key === 'ArrowUp') move(key);
    else if (key === 'Tab' && !event.shiftKey && options[0]) accept(chosen ?? options[0]);
    else if (key === 'Enter' && chosen) accept(chosen);
    else if (key === 'Escape' && isCommand) draft.clear();
    else if (key === 'Escape') close();
    else if (key === 'Enter') {
      close();
      onSubmit();
    } else return;
    event.preventDefault();
  }

  return (
    <div className="min-w-32 flex-1 sm:relative">
      <label className="control @container flex cursor-text items-center gap-2.5 focus-within:border-accent focus-within:ring-2 focus-within:ring-accent/25">
        <span className="text-2xs font-medium text-muted">{isCommand ? 'Command' : 'OID'}</span>
        <input
          role="combobox"
          aria-label="OID"
          aria-autocomplete="list"
          aria-expanded={open}
          aria-controls={open ? id : undefined}
          aria-activedescendant={options[active] ? `${id}-${active}` : undefined}
          placeholder={placeholder ?? 'A name such as ifDescr, an OID, or an snmpwalk command'}
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          value={draft?.shown ?? value}
          onPaste={draft?.onPaste}
          onChange={(event) => {
            if (!draft?.take(event.target.value)) onChange(event.target.value);
            setTyping(true);
            setActive(-1);
          }}
          onKeyDown={onKeyDown}
          onBlur={close}
          className="h-full min-w-0 flex-1 font-mono text-xs outline-none placeholder:font-sans"
        />
        {isCommand && commandNote && (
          <span className="shrink-0 text-2xs text-muted">{commandNote}</span>
        )}
        {!isCommand && resolved && !value.includes(resolved) && (
          <span className="max-w-2/5 truncate font-mono text-2xs text-muted @max-md:hidden">
            {resolved}
          </span>
        )}
      </label>
      {open && (
        <ul
          id={id}
          role="listbox"
          aria-label="Completions"
          // Keeps the focus in the field.
          onMouseDown={(event) => event.preventDefault()}
          className="floating absolute inset-x-0 top-full mt-1.5 p-1 max-sm:inset-x-2 max-sm:top-auto sm:max-w-2xl sm:min-w-96"
        >
          {options.map((node, index) => (
            <li
              key={qualifiedName(node)}
              id={`${id}-${index}`}
              role="option"
              aria-selected={index === active}
              onClick={() => accept(node)}
              className="option h-7 hover:bg-hover"
            >
              <KindIcon kind={node.kind} />
              <span className="font-mono text-xs">{node.name}</span>
              <span className="truncate text-2xs text-muted">{node.module}</span>
              <span className="ml-auto truncate font-mono text-2xs text-muted">{node.oid}</span>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
