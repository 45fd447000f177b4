import { ChevronRight } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { get, useFormContext, useFormState, useWatch } from 'react-hook-form';

interface FoldProps {
  title: string;
  /** The paths of its fields, each with the value that it has while unset. */
  unset: Record<string, unknown>;
  children: ReactNode;
}

/** Rare fields of a form. It opens by itself when one of them is set, or has an error. */
export function Fold({ title, unset, children }: FoldProps): ReactNode {
  const fold = useRef<HTMLDetailsElement>(null);
  const name = Object.keys(unset);
  const { control } = useFormContext();
  const values: unknown[] = useWatch({ control, name });
  const { errors, submitCount } = useFormState({ control });
  const setCount = name.filter((path, at) => values[at] !== unset[path]).length;
  const fault: unknown = name.map((path): unknown => get(errors, path)).find(Boolean);

  useEffect(() => {
    if (setCount > 0 && fold.current) fold.current.open = true;
  }, [setCount]);

  useEffect(() => {
    if (!fault || !fold.current || fold.current.open) return;
    fold.current.open = true;
    // The form could not focus the field while it was folded away.
    if (document.activeElement?.getAttribute('aria-invalid') === 'true') return;
    fold.current.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
  }, [fault, submitCount]);

  return (
    <details ref={fold} className="group col-span-full">
      <summary className="flex w-fit cursor-pointer list-none items-center gap-1 rounded-xs text-xs font-medium text-soft select-none hover:text-ink">
        <ChevronRight className="size-3.5 text-muted group-open:rotate-90" />
        {title}
        {setCount > 0 && <span className="font-normal text-muted">· {setCount} set</span>}
      </summary>
      <div className="mt-3.5 grid grid-cols-2 items-start gap-x-4 gap-y-3.5">{children}</div>
    </details>
  );
}
