import * as Dropdown from '@radix-ui/react-dropdown-menu';
import { Check } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';

/** `trigger` is a Button or an IconButton. */
export function Menu({
  trigger,
  align = 'end',
  children,
}: {
  trigger: ReactElement;
  align?: 'start' | 'end';
  children: ReactNode;
}): ReactNode {
  // A modal menu locks scrolling with an injected style sheet, which the content security policy refuses.
  return (
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger asChild>{trigger}</Dropdown.Trigger>
      <Dropdown.Portal>
        <Dropdown.Content className="menu" align={align} sideOffset={4} collisionPadding={8} loop>
          {children}
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}

export function MenuItem({
  hint,
  detail,
  chosen,
  children,
  ...rest
}: {
  onSelect(): void;
  hint?: string;
  /** A second line. */
  detail?: string;
  chosen?: boolean;
  disabled?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <Dropdown.Item className="menu-item" aria-current={chosen || undefined} {...rest}>
      <span className="truncate">
        {children}
        {detail && <small>{detail}</small>}
      </span>
      {hint && <span className="menu-hint truncate">{hint}</span>}
      {chosen && <Check aria-hidden />}
    </Dropdown.Item>
  );
}

/** The menu stays open, so that several can be switched. */
export function MenuCheckbox({
  checked,
  onChange,
  children,
}: {
  checked: boolean;
  onChange(checked: boolean): void;
  children: ReactNode;
}): ReactNode {
  return (
    <Dropdown.CheckboxItem
      className="menu-item"
      checked={checked}
      onCheckedChange={onChange}
      onSelect={(event) => event.preventDefault()}
    >
      {children}
      {checked && <Check aria-hidden />}
    </Dropdown.CheckboxItem>
  );
}

export function MenuGroup({ title, children }: { title?: string; children: ReactNode }): ReactNode {
  return (
    <Dropdown.Group className="menu-group">
      {title && <Dropdown.Label className="menu-title">{title}</Dropdown.Label>}
      {children}
    </Dropdown.Group>
  );
}
