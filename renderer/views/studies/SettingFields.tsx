import { type ReactNode, useId, useState } from 'react';
import type { ModelInfo } from '../../../core/models/index.ts';
import { SETTINGS, type Setting, type Settings } from '../../../core/spec/settings.ts';
import type { Params } from '../../../core/types.ts';
import { NumberField, SelectField, TextField, useEngine } from '../../kit/index.ts';
import { Tokens } from './Tokens.tsx';

interface FieldProps<Value> {
  label: string;
  value?: Value;
  onChange(value: Value | undefined): void;
}

function ValuesField({ label, value: values = {}, onChange }: FieldProps<Params>): ReactNode {
  const [name, setName] = useState('');
  const [value, setValue] = useState<number>();
  const tokenOf = ([parameter, held]: [string, number]): string => `${parameter} = ${held}`;

  function add(): void {
    if (value === undefined) return;
    onChange({ ...values, [name.trim()]: value });
    setName('');
    setValue(undefined);
  }

  function remove(token: string): void {
    const kept = Object.entries(values).filter((entry) => tokenOf(entry) !== token);
    onChange(kept.length > 0 ? Object.fromEntries(kept) : undefined);
  }

  return (
    <Tokens label={label} tokens={Object.entries(values).map(tokenOf)} onAdd={add} onRemove={remove}>
      <TextField label="Parameter" inline required size={9} placeholder="beta1" value={name} onChange={setName} />
      <NumberField label="Value" inline required value={value} onChange={setValue} />
    </Tokens>
  );
}

function ListField({
  label,
  value: items = [],
  onChange,
  setting,
}: FieldProps<string[]> & { setting: Setting }): ReactNode {
  const [item, setItem] = useState('');
  const list = useId();
  const columns = (useEngine('series.list', null).data ?? []).flatMap(({ regressors }) => regressors);
  const offered = new Set(setting.suggestions && [...setting.suggestions, ...columns]);
  const set = (list: string[]): void => onChange(list.length > 0 ? list : undefined);

  function add(): void {
    set([...new Set([...items, ...item.split(',').flatMap((part) => part.trim() || [])])]);
    setItem('');
  }

  return (
    <Tokens label={label} tokens={items} onAdd={add} onRemove={(token) => set(items.filter((kept) => kept !== token))}>
      <TextField
        label={`Add to ${label}`}
        hideLabel
        inline
        required
        size={36}
        list={list}
        placeholder={items.length === 0 ? setting.whenAbsent : undefined}
        value={item}
        onChange={setItem}
      />
      <datalist id={list}>
        {[...offered].map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </Tokens>
  );
}

function SettingField({
  setting,
  value,
  onChange,
}: Omit<FieldProps<unknown>, 'label'> & { setting: Setting }): ReactNode {
  const { input, title: label, byDefault, whenAbsent } = setting;
  const placeholder = whenAbsent ?? byDefault?.toString();
  const text = String(value ?? byDefault ?? '');
  const setText = (typed: string): void => onChange(typed || undefined);
  switch (input.kind) {
    case 'choice': {
      const choices = Object.entries({ ...(byDefault === undefined && { '': 'None' }), ...input.choices });
      const options = choices.map(([value, label]) => ({ value, label }));
      return <SelectField label={label} value={text} options={options} onChange={setText} />;
    }
    case 'number':
    case 'count': {
      const range = input.kind === 'count' ? { min: 0, max: input.max, step: 1 } : { max: input.max };
      return <NumberField {...{ label, placeholder, onChange }} {...range} value={value as number | undefined} />;
    }
    case 'text':
      return <TextField {...{ label, placeholder }} value={String(value ?? '')} onChange={setText} />;
    case 'list':
      return <ListField label={label} setting={setting} value={value as string[] | undefined} onChange={onChange} />;
    case 'values':
      return <ValuesField label={label} value={value as Params | undefined} onChange={onChange} />;
  }
}

/** A field for each setting that one of the models reads. */
export function SettingFields({
  models,
  value,
  onChange,
}: {
  models: ModelInfo[];
  value: Settings;
  onChange(changes: Settings): void;
}): ReactNode {
  const read = SETTINGS.filter(
    ([name, { forEveryModel }]) => forEveryModel || models.some(({ settings }) => settings.includes(name)),
  );
  const fields = (wide: boolean): ReactNode =>
    read
      .filter(([, { input }]) => wide === (input.kind === 'list' || input.kind === 'values'))
      .map(([name, setting]) => (
        <SettingField
          key={name}
          setting={setting}
          value={value[name]}
          onChange={(next) => onChange({ [name]: next })}
        />
      ));
  return (
    <>
      <div className="form-grid">{fields(false)}</div>
      {fields(true)}
    </>
  );
}
