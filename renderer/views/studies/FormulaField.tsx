import { CircleAlert } from 'lucide-react';
import { type ReactNode, useId, useRef } from 'react';
import type { Mistake } from '../../../core/expression/parser.ts';
import { classes } from '../../kit/index.ts';

/** A text box that grows with its text, and marks a mistake where it stands. */
export function FormulaField({
  label,
  placeholder,
  value,
  onChange,
  mistake,
}: {
  label: string;
  placeholder: string;
  value: string;
  onChange(value: string): void;
  mistake?: Mistake;
}): ReactNode {
  const id = useId();
  const box = useRef<HTMLTextAreaElement>(null);
  const { from = value.length, to = value.length } = mistake ?? {};

  function select(): void {
    box.current?.focus();
    box.current?.setSelectionRange(from, to);
  }

  return (
    <div className="field">
      <label htmlFor={id} className="field-label">
        {label}
      </label>
      <div className={classes('formula', mistake && 'mistaken')}>
        {/* A text box cannot style a part of its text, so an unseen copy behind it carries the mark. */}
        <div aria-hidden>
          {value.slice(0, from)}
          {mistake && <mark>{value.slice(from, to) || ' '}</mark>}
          {`${value.slice(to)} `}
        </div>
        <textarea
          ref={box}
          id={id}
          rows={1}
          spellCheck={false}
          autoComplete="off"
          autoCapitalize="off"
          placeholder={placeholder}
          aria-invalid={mistake !== undefined}
          aria-describedby={`${id}-mistake`}
          value={value}
          onChange={(event) => onChange(event.target.value)}
        />
      </div>
      <div id={`${id}-mistake`} className="formula-mistake" role="status">
        {mistake && (
          <button type="button" title={`Go to position ${from + 1}`} onClick={select}>
            <CircleAlert aria-hidden />
            <span>
              <strong>{mistake.cause}</strong> {mistake.suggestion}
            </span>
          </button>
        )}
      </div>
    </div>
  );
}
