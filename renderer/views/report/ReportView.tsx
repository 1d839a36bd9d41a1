import './report.css';
import { ChevronDown, Download, FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import type { ReportRequest } from '../../../engine/report/api.ts';
import type { OutputOf } from '../../../engine/runtime/protocol.ts';
import { DETAILS, type Detail, usualDetail } from '../../../present/detail.ts';
import { NothingFitted, useScope } from '../../kit/controls/scope.tsx';
import { namesOf } from '../../kit/data/series.ts';
import {
  Button,
  Card,
  Checkbox,
  CriterionField,
  classes,
  EmptyState,
  ErrorKindField,
  ExportMenu,
  Loaded,
  Notice,
  Page,
  Sections,
  SelectField,
  TextField,
  toggled,
  useCriterion,
  useDebounced,
  useEngine,
  useErrorKind,
  useRemembered,
} from '../../kit/index.ts';
import { SeriesChecklist } from './SeriesChecklist.tsx';

type Parts = OutputOf<'report.parts'>;

const DETAIL_WORDS: Record<Detail, { label: string; hint: string }> = {
  full: { label: 'Full', hint: 'Every model’s estimates and tests: about six pages a series.' },
  brief: { label: 'Brief', hint: 'Each ranking, and the best models’ estimates and tests: about a page a series.' },
  summary: { label: 'Summary', hint: 'A row a series in each table, for its best model.' },
};
const MOST_PREVIEWED: Record<Detail, number> = { full: 5, brief: 40, summary: 100 };
const NONE_EXCLUDED = new Set<number>();
const SUBTITLE = 'Tables and figures for your own document';

function Preview({ request }: { request: ReportRequest }): ReactNode {
  const sources = request.sources.slice(0, MOST_PREVIEWED[request.detail ?? 'full']);
  const report = useEngine('report.build', useDebounced({ ...request, sources }), { keepPrevious: true });
  return (
    <div className="stack">
      {sources.length < request.sources.length && (
        <Notice>
          The preview is a report on the first {sources.length} series. The export holds all{' '}
          {request.sources.length.toLocaleString('en-GB')}.
        </Notice>
      )}
      <Loaded query={report}>
        {({ title, subtitle, sections }) => (
          <article className={classes('preview stack', report.isPlaceholderData && 'outdated')} aria-label="Preview">
            <header>
              <h2>{title}</h2>
              <p className="muted">{subtitle}</p>
            </header>
            <Sections sections={sections} />
          </article>
        )}
      </Loaded>
    </div>
  );
}

function PartList({
  title,
  parts,
  chosen,
  onChange,
}: {
  title: string;
  parts: Parts;
  chosen: string[];
  onChange(ids: string[]): void;
}): ReactNode {
  return (
    <fieldset className="checklist">
      <legend className="field-label">{title}</legend>
      {parts.map((part) => (
        <Checkbox
          key={part.id}
          label={part.title}
          checked={chosen.includes(part.id)}
          onChange={(on) => onChange(toggled(chosen, part.id, on))}
        />
      ))}
    </fieldset>
  );
}

function Composer({ all, offered }: { all: SeriesSummary[]; offered: Parts }): ReactNode {
  const { series, study, fields } = useScope(all);
  const [excluded, setExcluded] = useRemembered('report-excluded', NONE_EXCLUDED);
  const [title, setTitle] = useRemembered('report-title', '');
  const [pickedParts, setParts] = useRemembered<string[] | null>('report-parts', null);
  const [pickedDetail, setDetail] = useRemembered<Detail | null>('report-detail', null);
  const [by] = useCriterion();
  const [errors] = useErrorKind();

  const parts = offered.filter(({ id, byDefault }) => pickedParts?.includes(id) ?? byDefault).map(({ id }) => id);
  const included = series.filter(({ id }) => !excluded.has(id));
  const sources = included.map(({ id }) => ({ seriesId: id, study }));
  const detail = pickedDetail ?? usualDetail(sources.length);
  const request: ReportRequest = { sources, title: title.trim() || undefined, parts, by, errors, detail };
  const empty = sources.length === 0 || parts.length === 0;
  const partsOf = (kind: 'table' | 'figure'): Parts => offered.filter((part) => part.kind === kind);

  const exporter = (
    <Button variant="primary" icon={Download} disabled={empty}>
      {empty ? 'Export report' : `Export report on ${namesOf(included)}`}
      <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <Page title="Report" subtitle={SUBTITLE} actions={<ExportMenu trigger={exporter} content={() => ({ request })} />}>
      <div className="split report">
        <Card>
          <TextField label="Title" placeholder="Automatic" value={title} onChange={setTitle} />
          {fields}
          <SeriesChecklist series={series} excluded={excluded} onChange={setExcluded} />
          <PartList title="Tables" parts={partsOf('table')} chosen={parts} onChange={setParts} />
          <PartList title="Figures" parts={partsOf('figure')} chosen={parts} onChange={setParts} />
          {sources.length > 1 && (
            <SelectField<Detail>
              label="Detail"
              hint={DETAIL_WORDS[detail].hint}
              value={detail}
              onChange={setDetail}
              options={DETAILS.map((value) => ({ value, label: DETAIL_WORDS[value].label }))}
            />
          )}
          <CriterionField />
          <ErrorKindField />
        </Card>
        {empty ? (
          <EmptyState icon={FileText} title="The report is empty">
            Tick at least one fitted series, and one table or figure.
          </EmptyState>
        ) : (
          <Preview request={request} />
        )}
      </div>
    </Page>
  );
}

export function ReportView(): ReactNode {
  const list = useEngine('series.list', null);
  const parts = useEngine('report.parts', null);
  return (
    <Loaded query={list}>
      {(all) =>
        all.some(({ fits }) => fits > 0) ? (
          <Loaded query={parts}>{(offered) => <Composer all={all} offered={offered} />}</Loaded>
        ) : (
          <Page title="Report" subtitle={SUBTITLE}>
            <NothingFitted title="Nothing to report yet">
              Run a study first. You can then choose its tables and figures here, and export them to Excel, Word, PDF or
              LaTeX.
            </NothingFitted>
          </Page>
        )
      }
    </Loaded>
  );
}
