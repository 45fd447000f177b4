'use client';

import { useQueryClient } from '@tanstack/react-query';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { User } from '@/lib/api/account';
import { useUser } from '../account/queries';
import { problemOf } from '../api/request';
import { SocketProvider } from '../api/socket-provider';
import { useBrowseLink } from '../browse/use-browse-link';
import { refreshLibrary } from '../library/queries';
import { useFollowTraps } from '../traps/queries';
import { Button } from '../ui/button';
import { ErrorPanel } from '../ui/error-panel';
import { CommandPalette } from './command-palette';
import { Rail } from './rail';
import { StillLoading } from './still-loading';

/** The frame of every page that needs a sign-in. */
export function Shell({ children }: { children: ReactNode }): ReactNode {
  const { data: user, error, refetch } = useUser();
  const client = useQueryClient();
  if (user) {
    // If the socket was refused because the sign-in has ended, this request leads to a new one.
    return (
      <SocketProvider onLost={refetch} onLibraryChange={() => void refreshLibrary(client)}>
        <Frame user={user}>{children}</Frame>
      </SocketProvider>
    );
  }
  if (!error) return <StillLoading />;
  return (
    <main className="mx-auto max-w-xl px-6 pt-24">
      <ErrorPanel
        problem={problemOf(error)}
        action={<Button onClick={() => refetch()}>Try again</Button>}
      />
    </main>
  );
}

function Frame({ user, children }: { user: User; children: ReactNode }): ReactNode {
  const [searching, setSearching] = useState(false);
  const main = useRef<HTMLElement>(null);
  const browseLink = useBrowseLink();
  useFollowTraps();

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== 'k') return;
      event.preventDefault();
      setSearching((open) => !open);
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);

  // The page takes the focus only this once, or every click on its background would move it.
  function skipToPage(): void {
    const page = main.current;
    page?.setAttribute('tabindex', '-1');
    page?.addEventListener('blur', () => page.removeAttribute('tabindex'), { once: true });
    page?.focus();
  }

  return (
    <div className="flex h-dvh max-md:flex-col-reverse">
      <Rail
        onSkip={skipToPage}
        user={user}
        browseLink={browseLink}
        onSearch={() => setSearching(true)}
      />
      <main
        ref={main}
        className="flex min-h-0 min-w-0 flex-1 flex-col overflow-clip bg-surface outline-none md:my-1.5 md:mr-1.5 md:rounded-lg md:border md:shadow-xs"
      >
        {children}
      </main>
      {searching && <CommandPalette browseLink={browseLink} onClose={() => setSearching(false)} />}
    </div>
  );
}
