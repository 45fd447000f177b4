import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../../ui/button';
import { TestOutcome } from '../connection-test/test-outcome';
import type { FormTest } from './use-form-test';

/** Beside the form, so that the mend stays in view while it is made. */
export function TestPanel({ test, stale, apply }: FormTest): ReactNode {
  if (test.isIdle) return null;
  return (
    <aside
      aria-label="Connection test"
      className="flex shrink-0 flex-col bg-panel max-lg:max-h-[45%] max-lg:border-t lg:w-96 lg:border-l"
    >
      <header className="flex items-center justify-between py-3 pr-2.5 pl-4">
        <h2 className="font-semibold">Connection test</h2>
        <IconButton icon={X} label="Close the test" onClick={test.reset} />
      </header>
      <div className="min-h-0 overflow-y-auto px-4 pb-4">
        {stale && (
          <p className="mb-3 rounded-lg bg-warn-wash px-3 py-2 text-xs text-warn">
            The settings have changed since this test.
          </p>
        )}
        <TestOutcome test={test} stale={stale} onApply={apply} />
      </div>
    </aside>
  );
}
