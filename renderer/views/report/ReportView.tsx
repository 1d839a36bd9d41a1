import './report.css';
import { ChevronDown, Download, FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import type { ReportOptions, ReportRequest, ReportSetup } from '../../../engine/report/api.ts';
import type { OutputOf } from '../../../engine/runtime/protocol.ts';
import { DETAILS, type Detail } from '../../../present/detail.ts';
import { detailFor, PRESET_NAMES, PRESETS, type PresetName, partsOfPreset } from '../../../present/presets.ts';
import { NothingFitted, useGroup } from '../../kit/controls/scope.tsx';
import { byFrequency, namesOf } from '../../kit/data/series.ts';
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
  NumberField,
  Page,
  Sections,
  Segmented,
  SelectField,
  setParams,
  TextField,
  toggled,
  useCriterion,
  useDebounced,
  useEngine,
  useErrorKind,
  usePlace,
  useRemembered,
} from '../../kit/index.ts';
import { SeriesChecklist } from './SeriesChecklist.tsx';
import { Setups } from './Setups.tsx';

type Parts = OutputOf<'report.parts'>;

/** The criterion and the kind of standard error are the whole window's. */
type Draft = Omit<ReportOptions, 'by' | 'errors'>;

const DETAIL_WORDS: Record<Detail, { label: string; hint: string }> = {
  full: { label: 'Full', hint: 'Each series has its own estimates, tests and forecast.' },
  brief: { label: 'Brief', hint: 'About a page a series. Estimates, tests and forecasts are in joint tables.' },
  summary: { label: 'Summary', hint: 'A row a series in each table.' },
};
const MOST_PREVIEWED: Record<Detail, number> = { full: 5, brief: 40, summary: 100 };
const NONE_EXCLUDED = new Set<number>();
const FIRST_DRAFT: Draft = { preset: 'committee' };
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
  const { params } = usePlace();
  const group = useGroup(all);
  const [excluded, setExcluded] = useRemembered('report-excluded', NONE_EXCLUDED);
  const [draft, setDraft] = useRemembered('report-draft', FIRST_DRAFT);
  const [by, setBy] = useCriterion();
  const [errors, setErrors] = useErrorKind();

  const studies = byFrequency(group.series.flatMap((each) => each.studies));
  const study = studies.find((name) => name === params.study);
  const series = group.series.filter((each) => (study ? each.studies.includes(study) : each.fits > 0));
  const included = series.filter(({ id }) => !excluded.has(id));
  const sources = included.map(({ id }) => ({ seriesId: id, study }));
  const { preset } = draft;
  const usual = preset && PRESETS[preset];
  const parts = draft.parts ?? partsOfPreset(offered, preset).map(({ id }) => id);
  const detail = draft.detail ?? detailFor(sources.length, preset);
  const options: ReportOptions = { ...draft, title: draft.title?.trim() || undefined, by, errors };
  const request: ReportRequest = { ...options, sources, detail };
  const empty = sources.length === 0 || parts.length === 0;
  const revise = (change: Draft): void => setDraft({ ...draft, ...change });
  const partList = (title: string, kind: 'table' | 'figure'): ReactNode => (
    <PartList
      title={title}
      parts={offered.filter((part) => part.kind === kind)}
      chosen={parts}
      onChange={(parts) => revise({ parts })}
    />
  );

  // A whole portfolio or tag is saved as such, so that series added later join the report.
  const tag = params.scope?.match(/^tag:(.*)/s)?.[1];
  const isWhole = included.length === series.length && params.scope !== 'selection';
  const scope = isWhole ? { tags: tag ? [tag] : undefined } : { seriesIds: included.map(({ id }) => id) };

  function restore({ name: _, study, seriesIds, tags, by = 'bic', errors = 'sandwich', ...saved }: ReportSetup): void {
    const isIn = (each: SeriesSummary): boolean =>
      seriesIds?.includes(each.id) ?? tags?.some((tag) => each.tags.includes(tag)) ?? true;
    setDraft(saved);
    setBy(by);
    setErrors(errors);
    setExcluded(new Set(all.flatMap((each) => (isIn(each) ? [] : each.id))));
    setParams({ study, scope: tags?.length === 1 ? `tag:${tags[0]}` : undefined });
  }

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
          <Segmented<PresetName | ''>
            label="Report"
            hideLabel
            value={preset ?? ''}
            onChange={(name) => setDraft({ title: draft.title, preset: name || undefined })}
            options={PRESET_NAMES.map((value) => ({ value, label: PRESETS[value].title }))}
          />
          {usual && (
            <p className="field-hint">{draft.parts ? 'With the parts that are ticked below.' : usual.description}</p>
          )}
          <TextField
            label="Title"
            placeholder="Automatic"
            value={draft.title ?? ''}
            onChange={(title) => revise({ title })}
          />
          <Setups current={{ ...options, study, ...scope }} onChoose={restore} />
          {group.field}
          <SeriesChecklist series={series} excluded={excluded} onChange={setExcluded} />
          {studies.length > 1 && (
            <SelectField
              label="Study"
              value={study ?? ''}
              options={[
                { value: '', label: 'That of each model in use' },
                ...studies.map((name) => ({ value: name, label: name })),
              ]}
              onChange={(name) => setParams({ study: name || undefined })}
            />
          )}
          {sources.length > 1 && (
            <SelectField<Detail>
              label="Detail"
              hint={DETAIL_WORDS[detail].hint}
              value={detail}
              onChange={(detail) => revise({ detail })}
              options={DETAILS.map((value) => ({ value, label: DETAIL_WORDS[value].label }))}
            />
          )}
          <NumberField
            label="Top models"
            placeholder={String(usual?.top ?? 'All')}
            min={1}
            step={1}
            value={draft.top}
            onChange={(top) => revise({ top: top === undefined ? top : Math.max(1, Math.round(top)) })}
          />
          {partList('Tables', 'table')}
          {partList('Figures', 'figure')}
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
