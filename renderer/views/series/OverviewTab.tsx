import { SlidersHorizontal, X } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import type { Study } from '../../../engine/study/types.ts';
import type { Block, Figure, Section } from '../../../present/report.ts';
import {
  Blocks,
  Button,
  Card,
  DateFields,
  FigureBlock,
  LagsField,
  Loaded,
  navigate,
  type Range,
  ReturnFields,
  runStudy,
  SelectField,
  type SeriesTabProps,
  StudyMenu,
  seriesHref,
  useDebounced,
  useEngine,
} from '../../kit/index.ts';
import { BreaksBar } from './BreaksBar.tsx';
import { SourceCard } from './SourceCard.tsx';
import { useSubSample } from './sub-sample.ts';

const MEANS = [
  { value: 'constant', label: 'Demeaned returns' },
  { value: 'auto', label: 'Residuals of the chosen AR' },
  ...[1, 2, 3, 4, 5].map((order) => ({ value: `ar(${order})`, label: `Residuals of an AR(${order})` })),
];

const dayOf = (time: number): string => new Date(time).toISOString().slice(0, 10);

function historyOf(sections: Section[]): Figure[] {
  return sections[0].blocks
    .filter((block) => block.kind === 'figure')
    .filter(({ id }) => id === 'prices' || id === 'returns');
}

/** Prices begin a period before their returns, which would give the two charts different ticks. */
function onOneTimeAxis(figures: Figure[]): Figure[] {
  const start = figures[0]?.chart;
  if (start?.type !== 'plot' || start.x.scale !== 'time') return figures;
  const x = { ...start.x, min: start.traces[0].x[0] };
  return figures.map((figure) => ({ ...figure, chart: { ...figure.chart, x } }));
}

function withoutHistory(sections: Section[]): Block[] {
  const history: Block[] = historyOf(sections);
  return sections.flatMap(({ blocks }) => blocks).filter((block) => !history.includes(block));
}

/** The whole history stays in view while a part of it is chosen. */
function History({ series, sections }: { series: SeriesSummary; sections: Section[] }): ReactNode {
  const [sample, setSample] = useSubSample(series.id);
  const { first, last } = series;
  const selection = first &&
    last && {
      range:
        sample.from || sample.to ? ([Date.parse(sample.from ?? first), Date.parse(sample.to ?? last)] as Range) : null,
      onChange: (range: Range | null) =>
        setSample({ ...sample, from: range ? dayOf(range[0]) : undefined, to: range ? dayOf(range[1]) : undefined }),
    };
  const figures = useMemo(() => onOneTimeAxis(historyOf(sections)), [sections]);
  return (
    <div className="history">
      {figures.map((figure) => (
        <FigureBlock key={figure.id} figure={figure} height={250} group="history" selection={selection || undefined} />
      ))}
    </div>
  );
}

function SampleBar({ series, children }: { series: SeriesSummary; children: ReactNode }): ReactNode {
  const [sample, setSample, words] = useSubSample(series.id);
  const [open, setOpen] = useState(false);

  function fit(study: Study): void {
    const name = `${study.name}, ${words}`;
    void runStudy([series], { ...study, name, sample: { ...study.sample, ...sample } });
    navigate(seriesHref(series.id, 'ranking', { study: name }));
  }

  return (
    <>
      <div className="row sample-bar">
        {series.first && <DateFields inline sample={sample} onChange={setSample} />}
        <Button icon={SlidersHorizontal} aria-expanded={open} onClick={() => setOpen(!open)}>
          Options
        </Button>
        <p className="muted grow truncate">
          {words ||
            (series.first
              ? 'Drag across a chart to choose a sub-sample.'
              : 'A sub-sample needs dates, and this series has none.')}
        </p>
        {words && (
          <>
            <Button variant="quiet" icon={X} onClick={() => setSample({})}>
              Whole series
            </Button>
            <StudyMenu primary label="Fit this sample" onChoose={fit} />
          </>
        )}
      </div>
      {open && (
        <Card>
          <div className="form-grid">
            <ReturnFields sample={sample} onChange={setSample} />
            {children}
          </div>
        </Card>
      )}
    </>
  );
}

export function OverviewTab({ series }: SeriesTabProps): ReactNode {
  const [sample] = useSubSample(series.id);
  const [lags, setLags] = useState<number>();
  const [mean, setMean] = useState('constant');
  const source = { id: series.id };
  const request = useDebounced({ source, sample, lags, mean });
  const { from: _from, to: _to, ...undated } = request.sample;
  const whole = useEngine('series.describe', { source, sample: undated, mean: 'constant' }, { keepPrevious: true });
  const part = useEngine('series.describe', request, { keepPrevious: true });

  return (
    <>
      <SampleBar series={series}>
        <SelectField label="Run tests on" value={mean} onChange={setMean} options={MEANS} />
        <LagsField value={lags} onChange={setLags} />
      </SampleBar>
      {whole.data && <History series={series} sections={whole.data.sections} />}
      {whole.data && <BreaksBar series={series} spans={whole.data.spans} />}
      <Loaded query={part}>{({ sections }) => <Blocks blocks={withoutHistory(sections)} />}</Loaded>
      {!part.isPending && <SourceCard seriesId={series.id} />}
    </>
  );
}
