import { Play } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { OutputOf } from '../../../engine/runtime/protocol.ts';
import type { Ranking } from '../../../engine/study/api.ts';
import { formatCount } from '../../../present/format.ts';
import {
  Button,
  Card,
  Form,
  JobResult,
  Loaded,
  Notice,
  NumberField,
  Sections,
  Segmented,
  SelectField,
  type SeriesTabProps,
  TextField,
  useEngine,
  useJob,
  useRemembered,
  useSlowEngine,
} from '../../kit/index.ts';

type Pair = OutputOf<'fits.nestedTests'>['bootstrap'][number];

function Bootstrap({ source, pairs }: Pick<SeriesTabProps, 'source'> & { pairs: Pair[] }): ReactNode {
  const [label, setLabel] = useRemembered(`bootstrap-pair:${source.seriesId}`, '');
  const [replications, setReplications] = useState<number | undefined>(199);
  const [seed, setSeed] = useState<number | undefined>(1);
  const pair = pairs.find((each) => each.label === label) ?? pairs[0];
  const { smallerKey, largerKey } = pair;
  const [job, start] = useJob(`bootstrap:${smallerKey}:${largerKey}`, 'fits.bootstrap');

  function run(): void {
    if (replications === undefined || seed === undefined) return;
    void start(`Bootstrapping ${pair.label}`, { source, smallerKey, largerKey, replications, seed });
  }

  return (
    <>
      <Card title="Bootstrap a test">
        <p className="muted">
          On a bound, or with a parameter unidentified, χ² is the wrong distribution. The bootstrap simulates from the
          smaller model and fits both again.
        </p>
        <Form className="form-row" onSubmit={run}>
          <SelectField
            label="Pair"
            value={pair.label}
            onChange={setLabel}
            options={pairs.map((each) => ({ value: each.label, label: each.label }))}
          />
          <NumberField
            label="Replications"
            required
            min={20}
            step={1}
            value={replications}
            onChange={setReplications}
          />
          <NumberField label="Seed" required min={0} step={1} value={seed} onChange={setSeed} />
          <Button type="submit" icon={Play} busy={job?.state === 'running'}>
            Bootstrap
          </Button>
        </Form>
      </Card>
      <JobResult job={job}>{({ sections }) => <Sections untitled sections={sections} />}</JobResult>
    </>
  );
}

function NestedTests({ source }: SeriesTabProps): ReactNode {
  return (
    <Loaded query={useEngine('fits.nestedTests', { source })}>
      {({ sections, bootstrap }) => (
        <>
          {bootstrap.length > 0 && <Bootstrap source={source} pairs={bootstrap} />}
          <Sections untitled sections={sections} />
        </>
      )}
    </Loaded>
  );
}

const SPLITS = [
  { value: 'equal', label: 'Into equal parts' },
  { value: 'dates', label: 'At dates' },
] as const;

function SubSamples({ series, source, ranking, ticked }: Props): ReactNode {
  const [split, setSplit] = useState('equal');
  const [count, setCount] = useState<number | undefined>(2);
  const [dates, setDates] = useState('');
  // A refit changes the fits' keys, and so leaves the old result behind.
  const version = ranking.rows.map(({ fit }) => fit.key).sort()[0];
  const [job, start] = useJob(`sub-samples:${series.id}:${source.study}:${version}`, 'fits.subSamples');
  if (ticked.length === 0) return <Notice>Tick the models in the table that you want fitted on each part.</Notice>;

  function run(): void {
    const parts = split === 'dates' ? dates.split(/[\s,;]+/).filter(Boolean) : count;
    if (parts) void start(`Fitting sub-samples of ${series.name}`, { source, fitKeys: ticked, parts });
  }

  return (
    <>
      <Card title="Do the estimates hold through time?">
        <Form className="form-row" onSubmit={run}>
          {series.first && <Segmented label="Split the sample" value={split} onChange={setSplit} options={SPLITS} />}
          {split === 'equal' ? (
            <NumberField label="Parts" required min={2} step={1} value={count} onChange={setCount} />
          ) : (
            <TextField
              label="Later parts begin on"
              required
              size={36}
              placeholder="YYYY-MM-DD, YYYY-MM-DD"
              value={dates}
              onChange={setDates}
            />
          )}
          <Button type="submit" icon={Play} busy={job?.state === 'running'}>
            Fit the {formatCount(ticked.length, 'ticked model')}
          </Button>
        </Form>
      </Card>
      <JobResult job={job}>{({ sections }) => <Sections untitled sections={sections} />}</JobResult>
    </>
  );
}

function PaperTables({ series, source }: SeriesTabProps): ReactNode {
  return (
    <Loaded
      query={useSlowEngine(`Laying out the study’s tables for ${series.name}`, 'view.paper', {
        sources: [source],
        figures: true,
      })}
    >
      {(sections) =>
        sections.length > 0 ? <Sections sections={sections} /> : <Notice>The study has no fit to lay out yet.</Notice>
      }
    </Loaded>
  );
}

type Props = SeriesTabProps & { ranking: Ranking; ticked: string[] };

const PANELS = {
  paper: { title: 'The study’s tables', view: PaperTables },
  nested: { title: 'Likelihood-ratio tests', view: NestedTests },
  parts: { title: 'Sub-samples', view: SubSamples },
};

type Panel = keyof typeof PANELS;

export function FurtherTests(props: Props): ReactNode {
  const { layout } = props.ranking.study;
  const followsPaper = layout !== undefined && layout !== 'standard';
  const [chosen, choose] = useRemembered<Panel>(`further:${followsPaper}`, followsPaper ? 'paper' : 'parts');
  const offered: Panel[] = [...(layout ? (['paper'] as const) : []), 'parts', 'nested'];
  const panel = offered.includes(chosen) ? chosen : offered[0];
  const View = PANELS[panel].view;
  return (
    <section className="section further">
      <div className="row loose">
        <h2 className="section-title">Look further</h2>
        <Segmented
          label="Further analysis"
          hideLabel
          value={panel}
          onChange={choose}
          options={offered.map((value) => ({ value, label: PANELS[value].title }))}
        />
      </div>
      <View {...props} />
    </section>
  );
}
