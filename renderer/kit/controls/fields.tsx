import { type ComponentProps, type ReactNode, useId, useState } from 'react';
import { classes } from './classes.ts';

export interface Option<Value extends string> {
  value: Value;
  label: string;
  /** How many things it holds. */
  count?: number;
  /** Shown on hovering. */
  title?: string;
  disabled?: boolean;
}

interface Labelled {
  label: string;
  hint?: string;
  /** The label stands before the control, as in a toolbar, and not above it. */
  inline?: boolean;
  hideLabel?: boolean;
}

interface Controlled<Value> {
  value: Value;
  onChange(value: Value): void;
}

type InputProps = Omit<ComponentProps<'input'>, 'value' | 'onChange'>;

function Field({
  label,
  hint,
  inline,
  hideLabel,
  children,
}: Labelled & { children(props: { id: string; 'aria-describedby'?: string }): ReactNode }): ReactNode {
  const id = useId();
  return (
    <div className={classes('field', inline && 'inline')}>
      <label htmlFor={id} className={hideLabel ? 'unseen' : 'field-label'}>
        {label}
      </label>
      {children({ id, 'aria-describedby': hint ? `${id}-hint` : undefined })}
      {hint && (
        <span id={`${id}-hint`} className="field-hint">
          {hint}
        </span>
      )}
    </div>
  );
}

export function TextField({
  label,
  hint,
  inline,
  hideLabel,
  onChange,
  ...input
}: Labelled & Controlled<string> & InputProps): ReactNode {
  return (
    <Field {...{ label, hint, inline, hideLabel }}>
      {(ids) => (
        <input
          className="input"
          spellCheck={false}
          autoComplete="off"
          onChange={(event) => onChange(event.target.value)}
          {...ids}
          {...input}
        />
      )}
    </Field>
  );
}

/** Empty is undefined. Inside a form, the browser holds back a value outside `min`, `max` and `step`. */
export function NumberField({
  value,
  onChange,
  ...rest
}: Labelled & Controlled<number | undefined> & InputProps): ReactNode {
  // "0.0" and "-" are steps on the way to a number, and must not be rewritten under the caret.
  const [typed, setTyped] = useState('');
  const read = (text: string): number | undefined => (text === '' ? undefined : Number(text));
  return (
    <TextField
      type="number"
      step="any"
      value={read(typed) === value ? typed : String(value ?? '')}
      onChange={(text) => {
        setTyped(text);
        onChange(read(text));
      }}
      {...rest}
    />
  );
}

export function SelectField<Value extends string>({
  value,
  onChange,
  options,
  disabled,
  ...labelled
}: Labelled & Controlled<Value> & { options: readonly Option<Value>[]; disabled?: boolean }): ReactNode {
  return (
    <Field {...labelled}>
      {(ids) => (
        <select
          className="input"
          value={value}
          disabled={disabled}
          onChange={(event) => onChange(event.target.value as Value)}
          {...ids}
        >
          {options.map((option) => (
            <option key={option.value} value={option.value} disabled={option.disabled}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function Checkbox({
  label,
  hideLabel,
  checked,
  onChange,
  disabled,
}: {
  label: ReactNode;
  hideLabel?: boolean;
  checked: boolean | 'mixed';
  onChange(checked: boolean, shiftKey: boolean): void;
  disabled?: boolean;
}): ReactNode {
  return (
    <label className="checkbox">
      <input
        type="checkbox"
        ref={(input) => {
          if (input) input.indeterminate = checked === 'mixed';
        }}
        checked={checked === true}
        disabled={disabled}
        onChange={({ target, nativeEvent }) =>
          onChange(target.checked, nativeEvent instanceof MouseEvent && nativeEvent.shiftKey)
        }
      />
      <span className={hideLabel ? 'unseen' : undefined}>{label}</span>
    </label>
  );
}

/** One of a few short choices, all in sight. */
export function Segmented<Value extends string>({
  label,
  inline,
  hideLabel,
  value,
  onChange,
  options,
}: Omit<Labelled, 'hint'> & Controlled<Value> & { options: readonly Option<Value>[] }): ReactNode {
  const id = useId();
  return (
    <div className={classes('field', inline && 'inline')} role="radiogroup" aria-labelledby={id}>
      <span id={id} className={hideLabel ? 'unseen' : 'field-label'}>
        {label}
      </span>
      <div className="segmented">
        {options.map((option) => (
          <label key={option.value}>
            <input
              type="radio"
              name={id}
              checked={option.value === value}
              disabled={option.disabled}
              onChange={() => onChange(option.value)}
            />
            {option.label}
            {option.count !== undefined && <span className="count"> {option.count.toLocaleString('en-GB')}</span>}
          </label>
        ))}
      </div>
    </div>
  );
}

/** Any number of a few short choices. */
export function Chips<Value extends string>({
  label,
  value,
  onChange,
  options,
}: { label: string; options: readonly Option<Value>[] } & Controlled<Value[]>): ReactNode {
  return (
    <fieldset className="field">
      <legend className="field-label">{label}</legend>
      <div className="chips">
        {options.map((option) => (
          <label key={option.value} className="chip" title={option.title}>
            <input
              type="checkbox"
              checked={value.includes(option.value)}
              disabled={option.disabled}
              onChange={(event) => onChange(toggled(value, option.value, event.target.checked))}
            />
            {option.label}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

export function toggled<Item>(items: readonly Item[], item: Item, present: boolean): Item[] {
  const others = items.filter((each) => each !== item);
  return present ? [...others, item] : others;
}

/** Enter submits it, once the browser has checked its fields. */
export function Form({
  onSubmit,
  ...rest
}: { onSubmit(): void } & Omit<ComponentProps<'form'>, 'onSubmit'>): ReactNode {
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
      {...rest}
    />
  );
}
