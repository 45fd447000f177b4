import { Dialog as Radix } from 'radix-ui';
import type { ReactNode } from 'react';
import { classes } from './classes';
import { useFocusReturn } from './use-focus-return';

interface DialogProps {
  title: string;
  description?: string;
  /** For content that draws its own edges. The title is then for screen readers only. */
  bare?: boolean;
  wide?: boolean;
  actions?: ReactNode;
  onClose: () => void;
  children?: ReactNode;
}

/** A modal dialog. It is open for as long as it is rendered. */
export function Dialog(props: DialogProps): ReactNode {
  const { title, description, bare, wide, actions, onClose, children } = props;
  const { register, giveBack } = useFocusReturn();
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay
          onMouseDown={(event) => event.preventDefault()}
          className="fixed inset-0 z-50 bg-scrim"
        />
        <Radix.Content
          ref={register}
          {...(description === undefined && { 'aria-describedby': undefined })}
          // A stray click must not cost what was typed, or a result that cannot be had again.
          onInteractOutside={(event) => children && !bare && event.preventDefault()}
          onCloseAutoFocus={giveBack}
          className={classes(
            'floating fixed inset-x-2 top-2 mx-auto max-h-[calc(100dvh-1rem)] overflow-y-auto rounded-xl sm:top-[16vh] sm:max-h-[76vh]',
            bare ? 'max-w-xl' : 'max-w-md p-5',
            wide && 'max-w-2xl',
          )}
        >
          <Radix.Title className={bare ? 'sr-only' : 'text-base font-semibold wrap-anywhere'}>
            {title}
          </Radix.Title>
          {description && (
            <Radix.Description className="mt-1.5 text-soft">{description}</Radix.Description>
          )}
          {children}
          {actions && <div className="mt-5 flex flex-wrap justify-end gap-2">{actions}</div>}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
