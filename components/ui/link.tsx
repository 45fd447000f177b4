// eslint-disable-next-line no-restricted-imports -- this is the one place for it
import NextLink from 'next/link';
import type { ComponentProps, ReactNode } from 'react';

export type LinkProps = Omit<ComponentProps<typeof NextLink>, 'prefetch'>;

/** Every page is rendered on request, so prefetching would cost the server a render for each link. */
export function Link(props: LinkProps): ReactNode {
  return <NextLink {...props} prefetch={false} />;
}
