import { useState, type ReactNode } from 'react';
import { FormProvider, type FieldValues, type Path, type UseFormReturn } from 'react-hook-form';
import type { ApiProblem } from '@/lib/api/problem';
import { problemOf } from '../api/request';
import { ErrorPanel } from './error-panel';

/** Puts the server's messages on their fields, and says whether that told the whole problem. */
export function placeFieldErrors<Values extends FieldValues, Output>(
  form: UseFormReturn<Values, unknown, Output>,
  { fields = {} }: ApiProblem,
): boolean {
  const shown = Object.entries(fields).filter(([path]) => document.getElementsByName(path).length);
  shown.forEach(([path, message], position) => {
    form.setError(path as Path<Values>, { message }, { shouldFocus: position === 0 });
  });
  return shown.length > 0 && shown.length === Object.keys(fields).length;
}

interface FormProps<Values extends FieldValues, Output> {
  form: UseFormReturn<Values, unknown, Output>;
  /** If it throws, the problem is shown on its fields or else above the actions. */
  onSubmit: (output: Output) => Promise<unknown>;
  /** A page's form, or a long dialog's, scrolls under a fixed row of actions. */
  layout?: 'inline' | 'page' | 'dialog';
  actions: ReactNode;
  children: ReactNode;
}

export function Form<Values extends FieldValues, Output>(
  props: FormProps<Values, Output>,
): ReactNode {
  const { form, onSubmit, layout = 'inline', actions, children } = props;
  const [problem, setProblem] = useState<ApiProblem>();

  const submit = form.handleSubmit(async (output) => {
    setProblem(undefined);
    try {
      await onSubmit(output);
    } catch (error) {
      const refusal = problemOf(error);
      if (!placeFieldErrors(form, refusal)) setProblem(refusal);
    }
  });

  const footer = (
    <div className="flex flex-col gap-3">
      {problem && <ErrorPanel problem={problem} />}
      <div className="flex flex-wrap gap-2">{actions}</div>
    </div>
  );
  return (
    <FormProvider {...form}>
      {/* POST keeps a secret out of the URL if the form is sent before its script has loaded. */}
      <form
        noValidate
        method="post"
        onSubmit={submit}
        className="flex min-h-0 min-w-0 flex-1 flex-col"
      >
        {layout === 'page' && (
          <>
            <div className="min-h-0 flex-1 [scrollbar-gutter:stable_both-edges] overflow-y-auto px-4 sm:px-6">
              <div className="@container mx-auto max-w-3xl divide-y">{children}</div>
            </div>
            <div className="border-t bg-panel px-4 py-3 sm:px-6">
              <div className="mx-auto max-w-3xl">{footer}</div>
            </div>
          </>
        )}
        {layout === 'dialog' && (
          <>
            <div className="mb-5 flex grid-cols-2 flex-col gap-4 **:scroll-mb-24 sm:grid sm:items-start">
              {children}
            </div>
            <div className="sticky -bottom-5 -mx-5 -mb-5 border-t bg-raised px-5 py-3">
              {footer}
            </div>
          </>
        )}
        {layout === 'inline' && (
          <>
            <div className="mb-5 flex flex-col gap-4">{children}</div>
            {footer}
          </>
        )}
      </form>
    </FormProvider>
  );
}

interface FormSectionProps {
  title: string;
  description: string;
  children: ReactNode;
}

/** A titled group of fields, two to a row where there is room. */
export function FormSection({ title, description, children }: FormSectionProps): ReactNode {
  return (
    <section className="grid gap-x-10 gap-y-4 py-5 @2xl:grid-cols-[11.5rem_1fr]">
      <div>
        <h2 className="font-semibold">{title}</h2>
        <p className="mt-1 text-xs/4.5 text-muted">{description}</p>
      </div>
      <div className="flex min-w-0 grid-cols-2 flex-col content-start gap-x-4 gap-y-3.5 sm:grid sm:items-start">
        {children}
      </div>
    </section>
  );
}
