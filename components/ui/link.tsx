import NextLink from 'next/link';
import type { ComponentProps, ReactNode } from 'react';

export type LinkProps = ComponentProps<typeof NextLink>;

/** Every page is rendered on request, so prefetching would cost the server a render for each link. */
export function Link(props: LinkProps): ReactNode {
  return <NextLink {...props} prefetch={false} />;
}
