import { Search } from 'lucide-react';
import { type KeyboardEventHandler, type ReactNode, useEffect, useRef } from 'react';
import { TextField } from './fields.tsx';

export function isTyping(): boolean {
  return document.activeElement?.matches('textarea, input:not([type=checkbox], [type=radio]), dialog *') ?? false;
}

/** The slash key brings the caret here. */
export function SearchField(props: {
  label: string;
  value: string;
  onChange(text: string): void;
  onKeyDown?: KeyboardEventHandler;
}): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== '/' || isTyping()) return;
      event.preventDefault();
      input.current?.focus();
    };
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, []);
  return (
    <div className="search">
      <TextField ref={input} type="search" hideLabel placeholder={props.label} {...props} />
      <Search aria-hidden />
    </div>
  );
}
