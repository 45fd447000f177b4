import type { ReactNode } from 'react';

interface SegmentsProps<Value> {
  label: string;
  options: readonly { value: Value; title: ReactNode }[];
  chosen: Value;
  onChoose: (value: Value) => void;
}

/** A row of buttons, of which one is pressed. */
export function Segments<Value extends string>(props: SegmentsProps<Value>): ReactNode {
  const { label, options, chosen, onChoose } = props;
  return (
    <div role="group" aria-label={label} className="flex h-7 shrink-0 rounded-md bg-hover p-0.5">
      {options.map(({ value, title }) => (
        <button
          key={value}
          aria-pressed={value === chosen}
          onClick={() => onChoose(value)}
          className="cursor-pointer rounded-sm px-2.5 text-xs font-medium text-muted hover:text-ink aria-pressed:bg-surface aria-pressed:text-ink aria-pressed:shadow-xs"
        >
          {title}
        </button>
      ))}
    </div>
  );
}
