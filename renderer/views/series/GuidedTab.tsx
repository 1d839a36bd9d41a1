import { type ReactNode, useState } from 'react';
import type { Region } from '../../../core/types.ts';
import {
  Button,
  LagsField,
  Loaded,
  Notice,
  REGIONS,
  Sections,
  Segmented,
  SelectField,
  type SeriesTabProps,
  useDebounced,
  useSlowEngine,
} from '../../kit/index.ts';
import { useSubSample } from './sub-sample.ts';

const LEVELS = [
  { value: '0.01', label: '1%' },
  { value: '0.05', label: '5%' },
  { value: '0.1', label: '10%' },
];

export function GuidedTab({ series }: SeriesTabProps): ReactNode {
  const [sample, setSample, words] = useSubSample(series.id);
  const [level, setLevel] = useState('0.05');
  const [lags, setLags] = useState<number>();
  const [region, setRegion] = useState<Region>('positive');
  const input = { source: { id: series.id }, sample, region, level: Number(level), lags: useDebounced(lags) };
  const selection = useSlowEngine(`Guided selection for ${series.name}`, 'series.select', input);
  const widen = (
    <Button small onClick={() => setSample({})}>
      Use the whole series
    </Button>
  );

  return (
    <>
      <div className="row loose">
        <p className="muted grow">Hagerud’s procedure: each test decides whether a richer model is called for.</p>
        <Segmented label="Level" inline value={level} onChange={setLevel} options={LEVELS} />
        <SelectField<Region> label="Region" inline value={region} onChange={setRegion} options={REGIONS} />
        <LagsField inline value={lags} onChange={setLags} />
      </div>
      {words && <Notice action={widen}>On the sample chosen in the Overview: {words}.</Notice>}
      <Loaded query={selection} label="Working through the steps…">
        {({ sections }) => <Sections sections={sections} />}
      </Loaded>
    </>
  );
}
