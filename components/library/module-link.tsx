import Link from 'next/link';
import type { ReactNode } from 'react';
import { moduleHref } from './module-href';

export function ModuleLink({ name }: { name: string }): ReactNode {
  return (
    <Link
      href={moduleHref(name)}
      prefetch={false}
      className="link font-mono text-xs/6 wrap-anywhere"
    >
      {name}
    </Link>
  );
}
