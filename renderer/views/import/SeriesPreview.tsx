import { type ReactNode, useMemo } from 'react';
import type { SeriesData } from '../../../importer/types.ts';
import { isAboutLength, notesOnImport } from '../../../present/data-files.ts';
import { formatList } from '../../../present/format.ts';
import type { Figure } from '../../../present/report.ts';
import { Card, Chart, Notes, Notice, sentence } from '../../kit/index.ts';
import { type Candidate, renamed } from './plan.ts';

/** Notes after which a fit may mislead. The rest only say what was done. */
const WARNINGS =
  /^(?:probable-split|spike|jump|wild-returns|basis-points|negative-prices|stale-runs|gross-returns|assumed-[a-z]+|doubtful-dates|undated)$/;

const MOST_REGRESSORS_NAMED = 8;

function figureOf({ name, column, kind, unit, dates, values }: SeriesData): Figure {
  const label = kind === 'price' ? 'Price' : `Return (${unit === 'percent' ? '%' : 'decimal'})`;
  return {
    kind: 'figure',
    id: 'preview',
    title: `${name} as read from ${column ?? 'the file'}`,
    chart: {
      type: 'plot',
      x: dates ? { label: 'Date', scale: 'time' } : { label: 'Observation' },
      y: { label },
      traces: [{ name: '', mark: 'line', colour: 'data', x: dates ?? values.map((_, index) => index + 1), y: values }],
    },
  };
}

function Change({ candidate: { change, ticked } }: { candidate: Candidate }): ReactNode {
  if (!change || (change.action === 'add' && !change.refusal)) return null;
  if (change.refusal) return <Notice tone="bad">{change.refusal}</Notice>;
  const conflict = change.action === 'conflict';
  return (
    <Notice tone={conflict || change.changedRows > 0 ? 'warn' : 'muted'}>
      <p>
        <strong>
          {conflict ? 'It cannot be joined to the stored series of this name.' : 'This series is in the portfolio.'}
        </strong>{' '}
        {change.summary}{' '}
        {conflict &&
          (ticked
            ? 'Importing it replaces the stored one.'
            : 'Rename it to keep both, or tick it to replace the stored one.')}
      </p>
      {change.changes.length > 0 && (
        <ul className="import-changes">
          {change.changes.map(({ date, before, after }) => (
            <li key={date}>{`${date} was ${before}, and is ${after} in this file.`}</li>
          ))}
        </ul>
      )}
    </Notice>
  );
}

function describeEnds({ values, regressors }: SeriesData): string[] {
  const names = regressors.slice(0, MOST_REGRESSORS_NAMED).map(({ name }) => name);
  if (regressors.length > names.length) names.push(`${regressors.length - names.length} more`);
  const ends = `The first value is ${values[0]}, and the last is ${values[values.length - 1]}.`;
  return names.length > 0 ? [ends, sentence(`Kept as regressors: ${formatList(names)}`)] : [ends];
}

export function SeriesPreview({ candidate }: { candidate: Candidate }): ReactNode {
  const { series, change } = candidate;
  const figure = useMemo(() => figureOf(series), [series]);
  // A refusal already says that a series is too short.
  const notes = notesOnImport(series.notes, change?.action).filter((note) => !(change?.refusal && isAboutLength(note)));
  return (
    <Card title={`Preview of ${renamed(candidate).name}`}>
      <Chart figure={figure} height={250} />
      <Notes notes={describeEnds(series)} />
      <Change candidate={candidate} />
      {notes.length > 0 && (
        <ul className="stack tight" aria-label="Notes">
          {notes.map(({ code, message }) => (
            <li key={message}>
              <Notice tone={WARNINGS.test(code) ? 'warn' : 'muted'}>{message}</Notice>
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
