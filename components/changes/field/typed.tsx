import { CalendarDays } from 'lucide-react';
import { useId, useRef, useState, type ComponentProps, type ReactNode } from 'react';
import { qualifiedName } from '../../mib/names';
import { useCompletions } from '../../mib/queries';
import { IconButton } from '../../ui/button';
import { SEARCH_CHARACTERS } from '../../ui/search-input';
import type { ControlProps } from './control';

const VERBATIM = { autoComplete: 'off', autoCapitalize: 'off', spellCheck: false };
const LOOK = 'control font-mono text-xs placeholder:font-sans';

type TextBoxProps = ControlProps & Pick<ComponentProps<'input'>, 'list' | 'placeholder'>;

export function TextBox(props: TextBoxProps): ReactNode {
  const { value, unset, attributes, list, placeholder, onChange } = props;
  // A one-line field would drop the line breaks of a value that has some.
  const [lines, setLines] = useState(false);
  if (!lines && value.input.includes('\n')) setLines(true);
  const shared = {
    ...VERBATIM,
    ...attributes,
    value: value.input,
    placeholder: unset ?? placeholder,
    onChange: ({ target }: { target: { value: string } }) =>
      onChange({ ...value, input: target.value }),
  };
  if (lines) return <textarea {...shared} className={`${LOOK} h-24 py-1.5`} />;
  return <input {...shared} list={list} className={LOOK} />;
}

export function OidBox(props: ControlProps): ReactNode {
  const id = useId();
  const completions = useCompletions(props.value.input.slice(0, SEARCH_CHARACTERS));
  return (
    <>
      <TextBox
        {...props}
        list={id}
        placeholder="A name or a numeric OID"
        onChange={(value) => props.onChange({ ...value, form: 'text' })}
      />
      <datalist id={id}>
        {completions.map((node) => (
          <option key={qualifiedName(node)} value={qualifiedName(node)} label={node.oid} />
        ))}
      </datalist>
    </>
  );
}

/** Typed text comes first: a calendar has no time zone, and no year 0 for "never". */
export function DateBox(props: ControlProps): ReactNode {
  const { value, onChange } = props;
  const calendar = useRef<HTMLInputElement>(null);
  const zone = / ?[+-]\d\d?:\d\d?$/.exec(value.input)?.[0] ?? '';

  function pick(moment: string): void {
    if (!moment) return;
    const withSeconds = moment.length === 16 ? `${moment}:00` : moment;
    onChange({ ...value, input: withSeconds.replace('T', ' ') + zone });
  }

  return (
    <div className="relative">
      <TextBox {...props} placeholder="YYYY-MM-DD hh:mm:ss +hh:mm" />
      <input
        ref={calendar}
        type="datetime-local"
        step={1}
        value={value.input.slice(0, 19).replace(' ', 'T')}
        onChange={({ target }) => pick(target.value)}
        className="invisible absolute inset-0"
      />
      <IconButton
        icon={CalendarDays}
        label="Pick a date"
        onClick={() => calendar.current?.showPicker()}
        className="absolute inset-y-0 right-1 my-auto size-6"
      />
    </div>
  );
}
