import { useContext, useId, useState, type ReactNode } from 'react';
import { SETTABLE_TYPES, type ValueInput } from '@/lib/api/values';
import { describeConstraint } from '@/lib/values/kind';
import { useKnownAgent } from '../../agents/queries';
import { reflow } from '../../mib/reflow';
import { Select } from '../../ui/choice-field';
import { Disclosure } from '../../ui/disclosure';
import { Segments } from '../../ui/segments';
import type { Subject } from '../edit';
import { controlKind, faultOf, holdsOctets, inForm, isOtherType } from '../input';
import { AgentContext } from '../store';
import { codecFor } from './codec';
import { ValueControl } from './value-control';

const FORMS = [
  { value: 'text', title: 'Text' },
  { value: 'raw', title: 'Hex' },
] as const;

const NO_CONVERSION = {
  text: 'These bytes cannot be written as text. Clear the field to type text in their place.',
  raw: 'Correct or clear the text first, so that it can be turned into bytes.',
};

interface ValueFieldProps {
  label: string;
  subject: Subject;
  value: ValueInput;
  onChange: (value: ValueInput) => void;
  checks: boolean;
  /** What the server or the device said against it. */
  error?: string;
  /** Not checked yet, because the user has not filled it in. */
  untouched?: boolean;
  unset?: string;
  autoFocus?: boolean;
  /** Shows the description in full, where a form of many fields folds it. */
  described?: boolean;
  action?: ReactNode;
}

/** A field for any value, generated from its object's syntax. */
export function ValueField(props: ValueFieldProps): ReactNode {
  const { label, subject, value, onChange, checks, untouched, unset, autoFocus } = props;
  const { syntax } = subject;
  const id = useId();
  const agentId = useContext(AgentContext);
  const charset = useKnownAgent(agentId).agent?.charset;
  const [stuck, setStuck] = useState<ValueInput>();
  const kind = controlKind(value, syntax, checks);
  const typed = !syntax || !checks || isOtherType(value, syntax);
  const error = props.error ?? (untouched ? undefined : faultOf(value, syntax, checks));

  function convert(form: ValueInput['form']): void {
    const converted = inForm(form, value, syntax, codecFor(charset));
    if (converted) onChange(converted);
    else setStuck(value);
  }

  const attributes = {
    id,
    autoFocus,
    'aria-labelledby': `${id}-label`,
    'aria-describedby': `${id}-note`,
    'aria-invalid': error !== undefined,
  };
  return (
    <div className="flex min-w-0 flex-col gap-1.5 **:scroll-mb-36">
      <div className="flex items-center justify-between gap-2 text-xs">
        <label id={`${id}-label`} htmlFor={id} className="font-medium wrap-anywhere text-soft">
          {label}
        </label>
        {props.action}
      </div>
      <div className="flex items-center gap-2">
        {typed && <TypeList {...props} />}
        <div className="min-w-0 flex-1">
          <ValueControl
            kind={kind}
            value={value}
            syntax={syntax}
            unset={unset}
            attributes={attributes}
            onChange={onChange}
          />
        </div>
        {subject.units && <span className="max-w-1/3 text-xs text-muted">{subject.units}</span>}
        {holdsOctets(value, syntax) && kind !== 'bits' && kind !== 'hex' && (
          <Segments
            label={`Form of ${label}`}
            options={FORMS}
            chosen={value.form}
            onChoose={convert}
          />
        )}
      </div>
      <div
        id={`${id}-note`}
        aria-live="polite"
        className="flex flex-col gap-1 text-xs wrap-anywhere"
      >
        {error && <p className="text-bad">{error}</p>}
        {stuck === value && (
          <p className="text-warn">{NO_CONVERSION[value.form === 'raw' ? 'text' : 'raw']}</p>
        )}
        <p className="text-muted">
          {summarise(subject, kind === 'enum' || kind === 'truth' || kind === 'bits')}
        </p>
      </div>
      <Description text={subject.description} open={props.described} />
    </div>
  );
}

function TypeList({ label, subject: { syntax }, value, onChange }: ValueFieldProps): ReactNode {
  function choose(chosen: string): void {
    const next = { ...value, type: SETTABLE_TYPES.find((type) => type === chosen) };
    onChange(holdsOctets(next, syntax) ? next : { ...next, form: 'text' });
  }
  return (
    <div className="w-40 shrink-0">
      <Select
        aria-label={`Type of ${label}`}
        value={value.type ?? ''}
        options={['', ...SETTABLE_TYPES]}
        describe={(type) => type || (syntax ? "The MIB's type" : 'Choose a type')}
        onChange={({ target }) => choose(target.value)}
      />
    </div>
  );
}

/** A control that lists its choices needs no words for them. */
export function summarise({ syntax, defaultValue }: Subject, listed: boolean): string {
  if (!syntax) return 'No MIB defines this object, so its type is yours to choose.';
  const constraint = !listed && describeConstraint(syntax);
  return [syntax.name, constraint, defaultValue && `default ${defaultValue}`]
    .filter(Boolean)
    .join(' · ');
}

function Description({ text, open }: { text: string | undefined; open?: boolean }): ReactNode {
  if (!text) return null;
  const paragraphs = (
    <div className="flex flex-col gap-2 text-xs/4.5 wrap-anywhere whitespace-pre-wrap text-soft">
      {reflow(text).map((paragraph, place) => (
        <p key={place}>{paragraph}</p>
      ))}
    </div>
  );
  if (open && text.length < 600) return <div className="mt-1.5">{paragraphs}</div>;
  return <Disclosure summary="Description">{paragraphs}</Disclosure>;
}
