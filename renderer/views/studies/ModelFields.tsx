import { type ReactNode, useState } from 'react';
import type { ModelInfo } from '../../../core/models/index.ts';
import { Checkbox, Chips, NumberField, SelectField } from '../../kit/index.ts';
import { Tokens } from './Tokens.tsx';

interface ListProps {
  value: string[];
  onChange(value: string[]): void;
}

const union = (...lists: string[][]): string[] => [...new Set(lists.flat())];
const span = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, step) => from + step);

/** A bare name stands for the usual orders. */
const shortName = (model: string): string => model.replace(/\(1(,1)?\)$/, '');

export function ModelFields({ catalogue, value, onChange }: ListProps & { catalogue: ModelInfo[] }): ReactNode {
  const withOrders = catalogue.filter(({ maxNewsLags }) => maxNewsLags > 1);
  const [name, setName] = useState('garch');
  const [p, setP] = useState<number | undefined>(2);
  const [q, setQ] = useState<number | undefined>(1);
  const [lower, setLower] = useState(false);
  const { maxNewsLags, minVarianceLags, maxVarianceLags } =
    withOrders.find((model) => model.name === name) ?? withOrders[0];

  const models = union(value.map(shortName));
  const others = models.filter((model) => !catalogue.some((known) => known.name === model));
  const groups = Map.groupBy(
    catalogue.toSorted((a, b) => a.group.place - b.group.place),
    ({ group }) => group.title,
  );

  function add(): void {
    if (p === undefined) return;
    const lastQ = maxVarianceLags > 0 ? (q ?? 0) : 0;
    const added = span(lower ? 1 : p, p).flatMap((news) =>
      span(lower ? Math.min(1, lastQ) : lastQ, lastQ).map((lags) =>
        maxVarianceLags > 0 ? `${name}(${news},${lags})` : `${name}(${news})`,
      ),
    );
    onChange(union(models, added.map(shortName)));
  }

  return (
    <div className="stack tight">
      {[...groups].map(([title, members]) => (
        <Chips
          key={title}
          label={title}
          value={models}
          onChange={onChange}
          options={members.map((model) => ({
            value: model.name,
            label: model.title,
            title: `${model.name}. ${model.source}${model.needsRegressor ? '. Needs a regressor' : ''}`,
          }))}
        />
      ))}
      <Tokens
        label="Other orders"
        tokens={others}
        onAdd={add}
        onRemove={(token) => onChange(models.filter((model) => model !== token))}
      >
        <SelectField
          label="Model"
          hideLabel
          inline
          value={name}
          onChange={setName}
          options={withOrders.map((model) => ({ value: model.name, label: model.title }))}
        />
        <NumberField label="News lags" inline required min={1} max={maxNewsLags} step={1} value={p} onChange={setP} />
        {maxVarianceLags > 0 && (
          <NumberField
            label="Variance lags"
            inline
            required
            min={minVarianceLags}
            max={maxVarianceLags}
            step={1}
            value={q}
            onChange={setQ}
          />
        )}
        <Checkbox label="and all lower" checked={lower} onChange={setLower} />
      </Tokens>
    </div>
  );
}

const USUAL_MEANS = [
  { value: 'zero', label: 'zero' },
  { value: 'constant', label: 'constant' },
  { value: 'ar(1)', label: 'ar(1)' },
  { value: 'arma(1,1)', label: 'arma(1,1)' },
  { value: 'auto', label: 'auto', title: 'The AR order is chosen from the data' },
];

export function MeanFields({ value, onChange }: ListProps): ReactNode {
  const [ar, setAr] = useState<number | undefined>(2);
  const [ma, setMa] = useState<number | undefined>(0);
  const others = value.filter((mean) => !USUAL_MEANS.some((usual) => usual.value === mean));
  const add = (): void => onChange(union(value, [ma ? `arma(${ar},${ma})` : ar ? `ar(${ar})` : 'constant']));
  return (
    <div className="stack tight">
      <Chips label="Means" value={value} onChange={onChange} options={USUAL_MEANS} />
      <Tokens
        label="Other means"
        tokens={others}
        onAdd={add}
        onRemove={(token) => onChange(value.filter((mean) => mean !== token))}
      >
        <NumberField label="AR lags" inline required min={0} step={1} value={ar} onChange={setAr} />
        <NumberField label="MA lags" inline required min={0} step={1} value={ma} onChange={setMa} />
      </Tokens>
    </div>
  );
}
