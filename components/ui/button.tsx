'use client';

import { LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ComponentProps, MouseEvent, ReactNode } from 'react';
import { toast } from 'sonner';
import { classes } from './classes';
import { Link, type LinkProps } from './link';
import { Tooltip } from './tooltip';

const VARIANTS = {
  primary: 'border-transparent bg-accent text-on-accent not-aria-disabled:hover:bg-accent-hover',
  secondary: 'border-line-strong bg-raised text-ink not-aria-disabled:hover:bg-hover',
  ghost: 'border-transparent text-soft not-aria-disabled:hover:bg-hover hover:text-ink',
  danger: 'border-transparent bg-bad-solid text-on-accent hover:brightness-95',
};
const SIZES = { normal: 'h-8 px-3', small: 'h-7 px-2.5 text-xs' };

interface Look {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
  icon?: LucideIcon;
  className?: string;
}

function buttonClasses({ variant = 'secondary', size = 'normal', className }: Look): string {
  return classes(
    'inline-flex shrink-0 cursor-pointer items-center justify-center gap-1.5 rounded-md border font-medium whitespace-nowrap select-none aria-disabled:cursor-not-allowed aria-disabled:opacity-50',
    VARIANTS[variant],
    SIZES[size],
    className,
  );
}

export interface ButtonProps extends Look, Omit<ComponentProps<'button'>, 'disabled'> {
  /** The only way to disable a button. It keeps its focus, so that the reason can be read. */
  disabledReason?: string;
  busy?: boolean;
  tooltip?: string;
}

export function Button(props: ButtonProps): ReactNode {
  const { variant, size, icon: Icon, disabledReason, busy, tooltip, children, ...rest } = props;

  function refuse(event: MouseEvent): void {
    event.preventDefault();
    // A finger cannot hover, so it would never see the tooltip.
    const isTap =
      event.nativeEvent instanceof PointerEvent && event.nativeEvent.pointerType === 'touch';
    if (isTap && disabledReason) toast(disabledReason, { id: 'disabled' });
  }

  return (
    <Tooltip text={disabledReason ?? tooltip}>
      <button
        type="button"
        {...rest}
        aria-disabled={disabledReason ? true : undefined}
        aria-description={disabledReason}
        aria-busy={busy}
        className={buttonClasses({ variant, size, className: rest.className })}
        onClick={disabledReason || busy ? refuse : rest.onClick}
      >
        {busy ? (
          <LoaderCircle className="size-3.5 motion-safe:animate-spin" />
        ) : (
          Icon && <Icon className="size-3.5 shrink-0" />
        )}
        {children}
      </button>
    </Tooltip>
  );
}

type IconButtonProps = ButtonProps & { icon: LucideIcon; label: string };

export function IconButton({ label, className, ...rest }: IconButtonProps): ReactNode {
  return (
    <Button
      variant="ghost"
      aria-label={label}
      tooltip={label}
      className={classes('size-7 px-0 text-muted', className)}
      {...rest}
    />
  );
}

export function ButtonLink(props: Look & LinkProps): ReactNode {
  const { variant, size, icon: Icon, className, children, ...rest } = props;
  return (
    <Link {...rest} className={buttonClasses({ variant, size, className })}>
      {Icon && <Icon className="size-3.5" />}
      {children}
    </Link>
  );
}
