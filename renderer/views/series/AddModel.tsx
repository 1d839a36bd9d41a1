import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import type { Ranking } from '../../../engine/study/api.ts';
import { formatList } from '../../../present/format.ts';
import { EngineError } from '../../kit/data/engine.ts';
import {
  Button,
  call,
  Dialog,
  remember,
  runStudy,
  SelectField,
  setParams,
  TextField,
  useEngine,
  useRun,
} from '../../kit/index.ts';

interface Props {
  series: SeriesSummary;
  ranking: Ranking;
}

/** Where the labels of the models that were added to a study wait, so that its ranking does not fold them away. */
export const addedKey = (study: string): string => `added:${study}`;

function AddModelDialog({ series, ranking: { study }, onClose }: Props & { onClose(): void }): ReactNode {
  const { models, dists } = study.grids[0];
  const catalogue = (useEngine('models.list', null).data ?? []).filter(
    ({ needsRegressor }) => !needsRegressor || study.sample.regressor !== undefined,
  );
  const [chosen, setChosen] = useState<string>();
  const [lags, setLags] = useState('');
  const name = chosen ?? catalogue.find((model) => !models.includes(model.name))?.name ?? '';

  async function add(): Promise<void> {
    const model = lags.trim() ? `${name}(${lags.trim()})` : name;
    const varied = await call('study.vary', { study, change: { addModels: [model] } });
    const [before, after] = await Promise.all([study, varied].map((each) => call('study.check', { study: each })));
    const added = after.labels.filter((label) => !before.labels.includes(label));
    if (added.length === 0) throw new EngineError({ kind: 'input', message: `${model} is in this ranking already.` });
    remember(addedKey(varied.name), added);
    void runStudy([series], varied);
    setParams({ study: varied.name, fit: undefined });
  }

  return (
    <Dialog title="Add a model" submitLabel="Fit and rank" ready={name !== ''} onSubmit={add} onClose={onClose}>
      <SelectField
        label="Model"
        value={name}
        options={catalogue.map((model) => ({ value: model.name, label: `${model.name}: ${model.title}` }))}
        onChange={setChosen}
      />
      <TextField
        label="Orders"
        hint="Optional. 2,1 is two lags of the innovation and one of the variance."
        value={lags}
        onChange={setLags}
      />
      <p className="muted">
        It is fitted with {formatList(dists)} innovations, and ranked beside the others in a copy of “{study.name}”. The
        model in use stays.
      </p>
    </Dialog>
  );
}

export function AddModel(props: Props): ReactNode {
  const [asking, setAsking] = useState(false);
  const running = useRun(props.series.id) !== undefined;
  return (
    <>
      <Button variant="quiet" small icon={Plus} disabled={running} onClick={() => setAsking(true)}>
        Add a model
      </Button>
      {asking && <AddModelDialog {...props} onClose={() => setAsking(false)} />}
    </>
  );
}
