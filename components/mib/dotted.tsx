import { Fragment, type ReactNode } from 'react';

/** An OID or an indexed name that wraps between its parts. */
export function Dotted({ text }: { text: string }): ReactNode {
  return text.split(/(?=\.)/).map((part, position) => (
    <Fragment key={position}>
      {part}
      <wbr />
    </Fragment>
  ));
}
