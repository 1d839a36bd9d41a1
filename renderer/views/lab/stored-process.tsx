import { settingsOf } from '../../../core/spec/settings.ts';
import {
  FitPicker,
  Notice,
  SelectField,
  sentence,
  setParams,
  useEngine,
  usePlace,
  useRanking,
} from '../../kit/index.ts';
import type { ProcessChoice } from './process.ts';

/** The fit that the address names, or else the best of the first series that has any. */
export function useStoredProcess(wanted: boolean): ProcessChoice {
  const { params } = usePlace();
  const fitted = useEngine('series.list', wanted ? null : undefined).data?.filter(({ fits }) => fits > 0);
  const series = fitted?.find(({ id }) => id === Number(params.series)) ?? fitted?.[0];
  const study = series?.studies.find((name) => name === params.study) ?? series?.studies[0];
  const source = series && { seriesId: series.id, study };
  const ranking = useRanking(source).data;
  const fit = (ranking?.rows.find((row) => row.fit.key === params.fit) ?? ranking?.rows[0])?.fit;
  if (!fitted || !series || !source) {
    return {
      process: undefined,
      fields: fitted && <Notice>No fit is stored yet. Run a study on a series first.</Notice>,
    };
  }

  const fields = (
    <>
      <SelectField
        label="Series"
        value={String(series.id)}
        onChange={(id) => setParams({ series: id, fit: undefined })}
        options={fitted.map(({ id, name }) => ({ value: String(id), label: name }))}
      />
      <SelectField
        label="Study"
        value={study ?? ''}
        onChange={(name) => setParams({ study: name, fit: undefined })}
        options={series.studies.map((name) => ({ value: name, label: name }))}
      />
      {ranking && fit && <FitPicker ranking={ranking} value={fit.key} onChange={(key) => setParams({ fit: key })} />}
      {fit?.status === 'failed' && <Notice tone="bad">This fit failed. {sentence(fit.notes[0].message)}</Notice>}
    </>
  );
  if (!fit || fit.status === 'failed') return { fields, process: undefined };
  const { model, dist, mean, region, equation, constraints, params: fixed, anchors, label } = fit;
  return {
    fields,
    process: {
      title: `${label} of ${series.name}`,
      label,
      unit: series.unit,
      source: { source, fitKey: fit.key },
      known: { spec: { model, dist, mean, region, equation, constraints, ...settingsOf(fit), fixed }, anchors },
    },
  };
}
