import type { ReactNode } from 'react';

/** All that the server draws of a page. It needs no script, since those may never arrive. */
export function StillLoading(): ReactNode {
  return (
    <main className="belated px-6 pt-24 text-center text-muted">
      Mibdeck is taking long to load.{' '}
      <a href="" className="link underline">
        Load it again
      </a>
    </main>
  );
}
