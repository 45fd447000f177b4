import type { ReactNode } from 'react';
import { Link } from '../ui/link';
import { moduleHref } from './module-href';

export function ModuleLink({ name }: { name: string }): ReactNode {
  return (
    <Link href={moduleHref(name)} className="link font-mono text-xs/6 wrap-anywhere">
      {name}
    </Link>
  );
}
