import { LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { classes } from './classes.ts';

interface Look {
  /** One `primary` to a view. */
  variant?: 'primary' | 'plain' | 'quiet';
  small?: boolean;
  icon?: LucideIcon;
}

export function Button({
  variant = 'plain',
  small,
  icon: Icon,
  busy,
  disabled,
  children,
  ...rest
}: Look & { busy?: boolean } & ComponentProps<'button'>): ReactNode {
  return (
    <button
      type="button"
      className={classes('button', variant, small && 'small')}
      disabled={disabled || busy}
      {...rest}
    >
      {busy ? <LoaderCircle className="spin" aria-hidden /> : Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

export function LinkButton({
  variant = 'plain',
  small,
  icon: Icon,
  children,
  ...rest
}: Look & ComponentProps<'a'>): ReactNode {
  return (
    <a className={classes('button', variant, small && 'small')} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </a>
  );
}

export function IconButton({
  icon: Icon,
  label,
  ...rest
}: { icon: LucideIcon; label: string } & ComponentProps<'button'>): ReactNode {
  return (
    <button type="button" className="button quiet small icon-only" aria-label={label} title={label} {...rest}>
      <Icon aria-hidden />
    </button>
  );
}
