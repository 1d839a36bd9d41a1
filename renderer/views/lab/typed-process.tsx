import type { ModelInfo } from '../../../core/models/index.ts';
import type { DistributionName } from '../../../core/types.ts';
import { ErrorState, NumberField, type Option, SelectField, useEngine, useRemembered } from '../../kit/index.ts';
import { PRESETS, type TypedProcess } from './presets.ts';
import type { ProcessChoice } from './process.ts';

const [FIRST_PRESET] = Object.values(PRESETS);

function modelName({ model, newsLags = 1, varianceLags = 1 }: TypedProcess, info?: ModelInfo): string {
  if (!info || info.maxNewsLags <= 1) return model;
  return info.maxVarianceLags > 0 ? `${model}(${newsLags},${varianceLags})` : `${model}(${newsLags})`;
}

function lagOptions(from: number, to: number): Option<string>[] {
  return Array.from({ length: to - from + 1 }, (_, i) => ({ value: String(from + i), label: String(from + i) }));
}

export function useTypedProcess(): ProcessChoice {
  const [typed, setTyped] = useRemembered('lab-typed', FIRST_PRESET);
  const catalogue = useEngine('models.list', null).data ?? [];
  const distributions = useEngine('distributions.list', null).data ?? [];
  const info = catalogue.find(({ name }) => name === typed.model);
  const spec = { model: modelName(typed, info), dist: typed.dist };
  const typical = useEngine('lab.parameters', info && { spec }, { keepPrevious: true });
  const values = Object.entries(typical.data ?? {}).map(([name, usual]): [string, number | undefined] => [
    name,
    name in typed.values ? typed.values[name] : usual,
  ]);
  const given = values.filter((entry): entry is [string, number] => entry[1] !== undefined);
  const known = { spec: { ...spec, fixed: Object.fromEntries(given) } };
  const label = `${spec.model} ${spec.dist}`;

  // A parameter of the same name means something else in another model, and nu something else in another distribution.
  const keeping = (keep: (name: string) => boolean): TypedProcess['values'] =>
    Object.fromEntries(Object.entries(typed.values).filter(([name]) => keep(name)));
  const isShape = (name: string): boolean => ['nu', 'xi', 'shape', 'skew'].includes(name);
  const remodel = (change: Partial<TypedProcess>): void => setTyped({ ...typed, ...change, values: keeping(isShape) });
  const preset = Object.keys(PRESETS).find((name) => PRESETS[name] === typed);

  const fields = (
    <>
      <SelectField
        label="Example from Hagerud"
        value={preset ?? ''}
        onChange={(name) => setTyped(PRESETS[name])}
        options={[
          ...(preset ? [] : [{ value: '', label: 'Choose one…', disabled: true }]),
          ...Object.keys(PRESETS).map((name) => ({ value: name, label: name })),
        ]}
      />
      <div className="lab-fields">
        <SelectField
          label="Model"
          value={typed.model}
          onChange={(model) => remodel({ model, newsLags: undefined, varianceLags: undefined })}
          options={catalogue.map(({ name }) => ({ value: name, label: name }))}
        />
        <SelectField<DistributionName>
          label="Distribution"
          value={typed.dist}
          onChange={(dist) => setTyped({ ...typed, dist, values: keeping((name) => !isShape(name)) })}
          options={distributions.map(({ name }) => ({ value: name, label: name }))}
        />
        {info && info.maxNewsLags > 1 && (
          <SelectField
            label="News lags"
            value={String(typed.newsLags ?? 1)}
            onChange={(lags) => remodel({ newsLags: Number(lags) })}
            options={lagOptions(1, info.maxVarianceLags > 0 ? 3 : info.maxNewsLags)}
          />
        )}
        {info && info.maxNewsLags > 1 && info.maxVarianceLags > 0 && (
          <SelectField
            label="Variance lags"
            value={String(typed.varianceLags ?? 1)}
            onChange={(lags) => remodel({ varianceLags: Number(lags) })}
            options={lagOptions(info.minVarianceLags, info.maxVarianceLags)}
          />
        )}
      </div>
      {typical.isError && <ErrorState error={typical.error} onRetry={() => typical.refetch()} />}
      <div className="lab-fields">
        {values.map(([name, value]) => (
          <NumberField
            key={name}
            label={name}
            required
            value={value}
            onChange={(next) => setTyped({ ...typed, values: { ...typed.values, [name]: next } })}
          />
        ))}
      </div>
      <p className="field-hint">
        For daily returns in percent, with no mean.{info?.needsRegressor && ' The regressor stays at 1.'}
      </p>
    </>
  );
  const ready = typical.isSuccess && !typical.isPlaceholderData;
  return { fields, process: ready ? { title: label, label, unit: 'percent', source: known, known } : undefined };
}
