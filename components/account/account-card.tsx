import type { ReactNode } from 'react';

interface AccountCardProps {
  title: string;
  description: ReactNode;
  children?: ReactNode;
}

/** The frame of the pages that come before a sign-in. */
export function AccountCard({ title, description, children }: AccountCardProps): ReactNode {
  return (
    <main className="flex min-h-dvh flex-col items-center bg-[radial-gradient(60rem_24rem_at_top,var(--accent-wash),transparent)] px-4 pt-[16vh] pb-8">
      <img src="/icon.svg" alt="" className="size-10" />
      <h1 className="mt-5 text-xl font-semibold tracking-tight">{title}</h1>
      <p className="mt-1.5 max-w-sm text-center text-balance text-muted">{description}</p>
      {children && (
        <div className="mt-7 w-full max-w-90 rounded-xl border bg-surface p-6 shadow-xs">
          {children}
        </div>
      )}
    </main>
  );
}

export function SetupLinkNeeded(): ReactNode {
  return (
    <AccountCard
      title="Mibdeck has no admin yet"
      description={
        <>
          Open the set-up link that the server printed when it started, or start it with{' '}
          <code className="font-mono text-xs text-ink">MIBDECK_ADMIN_PASSWORD</code> set.
        </>
      }
    />
  );
}
