import { Check, ChevronDown, ChevronUp, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { testInfo } from '../../../core/diagnostics/catalogue.ts';
import type { CheckOutcome } from '../../../core/diagnostics/checks.ts';
import type { Criterion } from '../../../core/types.ts';
import type { BacktestRanks } from '../../../engine/backtest/api.ts';
import type { Ranking } from '../../../engine/study/api.ts';
import { statusCell } from '../../../present/fit-cells.ts';
import { formatCell, formatNumber, MISSING, P_VALUE } from '../../../present/format.ts';
import { TIES_NOTE } from '../../../present/grades.ts';
import { type RankedFit, type RankingColumn, rankingColumns } from '../../../present/ranking.ts';
import {
  Badge,
  Button,
  Checkbox,
  classes,
  isInUse,
  ModelName,
  Scroller,
  type SeriesTabProps,
  sentence,
  seriesHref,
  toggled,
  UseModel,
  useRemembered,
} from '../../kit/index.ts';
import { addedKey } from './AddModel.tsx';
import { contenders, foldedInWords } from './contenders.ts';

interface Props extends SeriesTabProps {
  study: string;
  rows: Ranking['rows'];
  by: Criterion;
  /** Absent before the first backtest. */
  outOfSample?: BacktestRanks;
  /** The labels of the fits that are tied with the best, the best included. */
  tied: string[];
  ticked: string[];
  onTick(keys: string[]): void;
}

const SHORT_LABEL = 22;
const NONE: string[] = [];

/** The criteria that do not rank the models are a click away, and in every copy and export. */
function columnsOf(by: Criterion): RankingColumn[] {
  return rankingColumns(by).filter(({ criterion = by }) => criterion === by || criterion === 'loglik');
}

function Glance({ check, decidedBy, adjustedP, failed: rejected }: CheckOutcome): ReactNode {
  if (!decidedBy)
    return (
      <td className="glance muted" title="This test could not be computed">
        {MISSING}
      </td>
    );
  const Icon = rejected ? X : Check;
  const verdict = `${rejected ? `Rejected: ${check.fault}` : 'Not rejected'}, adjusted p ${formatNumber(adjustedP, P_VALUE)}`;
  return (
    <td className="glance" title={`${testInfo(decidedBy.test).title}. ${verdict}`}>
      <Icon className={rejected ? 'tone-bad' : 'passed'} role="img" aria-label={verdict} />
    </td>
  );
}

function Result({ column, row, by }: { column: RankingColumn; row: RankedFit; by: Criterion }): ReactNode {
  if (column.outcomeOf) return <Glance {...column.outcomeOf(row)} />;
  const { text, why } = formatCell(column.cellOf(row) ?? { value: null }, column);
  return (
    <td className={classes('number', column.criterion && column.criterion !== by && 'muted')} title={why}>
      {text}
    </td>
  );
}

function OutOfSample({ place }: { place?: BacktestRanks[string] }): ReactNode {
  if (!place)
    return (
      <td className="number muted" title="Not in the backtest">
        {MISSING}
      </td>
    );
  const { rank, inConfidenceSet } = place;
  return (
    <td
      className={classes('number', !inConfidenceSet && 'muted')}
      title={`${inConfidenceSet ? 'In' : 'Outside'} the model confidence set`}
    >
      {inConfidenceSet ? rank : `(${rank})`}
    </td>
  );
}

function Row({
  row,
  series,
  study,
  source,
  by,
  outOfSample,
  tied,
  ticked,
  onTick,
}: Omit<Props, 'rows'> & { row: Ranking['rows'][number] }): ReactNode {
  const [open, setOpen] = useState(false);
  const { fit } = row;
  const notes = fit.notes.map(({ message }) => sentence(message)).join(' ');
  const isTied = tied.length > 1 && tied.includes(fit.label);
  const columns = columnsOf(by);
  const resultColumns = columns.length + (outOfSample ? 1 : 0);
  const { text: status, tone = 'muted' } = formatCell(statusCell(fit));

  return (
    <>
      <tr className={classes(row.best && 'winner', isTied && 'tied')}>
        <td className="tick">
          <Checkbox
            label={`Overlay ${fit.label}`}
            hideLabel
            disabled={fit.status === 'failed'}
            checked={ticked.includes(fit.key)}
            onChange={(on) => onTick(toggled(ticked, fit.key, on))}
          />
        </td>
        <td className="number muted">{row.rank}</td>
        <th scope="row" className={classes(fit.label.length > SHORT_LABEL && 'wraps')}>
          <a href={seriesHref(source.seriesId, 'model', { study: source.study, fit: fit.key })}>
            <ModelName label={fit.label} />
          </a>
          {isTied && (
            <>
              {' '}
              <Badge title={TIES_NOTE}>tied</Badge>
            </>
          )}
        </th>
        {fit.status === 'failed' ? (
          <td colSpan={resultColumns} className="reason">
            {notes}
          </td>
        ) : (
          <>
            {columns.map((column) => (
              <Result key={column.title} column={column} row={{ ...row, fit }} by={by} />
            ))}
            {outOfSample && <OutOfSample place={outOfSample[fit.label]} />}
          </>
        )}
        <td className={`status tone-${tone}`}>
          {notes && fit.status !== 'failed' ? (
            <button type="button" aria-expanded={open} title={notes} onClick={() => setOpen(!open)}>
              {status}
            </button>
          ) : (
            status
          )}
        </td>
        <td className="use">
          <UseModel inRow series={series} study={study} fit={fit} />
        </td>
      </tr>
      {open && (
        <tr>
          <td colSpan={2} />
          <td colSpan={resultColumns + 3} className="reason">
            {notes}
          </td>
        </tr>
      )}
    </>
  );
}

export function RankingTable({ rows, ...shared }: Props): ReactNode {
  const { series, study, by, outOfSample, tied } = shared;
  const [unfolded, setUnfolded] = useRemembered('ranking-unfolded', false);
  const [added] = useRemembered(addedKey(study), NONE);
  const first = contenders(
    rows,
    ({ fit: { label } }) => [...tied, ...added].includes(label) || isInUse(series, study, label),
  );
  const folded = rows.filter((row) => !first.includes(row));
  const heading = (title: string, meaning?: string, look = 'number'): ReactNode => (
    <th key={title} scope="col" className={look} title={meaning}>
      {title}
    </th>
  );
  return (
    <>
      <Scroller label="Ranking">
        <table className="table ranking" aria-label="Ranking">
          <thead>
            <tr>
              <td className="tick" />
              {heading('#', 'Rank')}
              {heading('Model', undefined, '')}
              {columnsOf(by).map(({ title, shortTitle = title, meaning, criterion, outcomeOf }) =>
                heading(shortTitle, meaning, outcomeOf ? 'glance' : classes('number', criterion === by && 'chosen')),
              )}
              {outOfSample &&
                heading('OOS', 'Out-of-sample rank by QLIKE. In parentheses: outside the model confidence set')}
              {heading('Status', undefined, 'status')}
              <td />
            </tr>
          </thead>
          <tbody>
            {(unfolded ? rows : first).map((row) => (
              <Row key={row.fit.key} row={row} {...shared} />
            ))}
          </tbody>
        </table>
      </Scroller>
      {folded.length > 0 && (
        <div className="row fold">
          <Button
            variant="quiet"
            small
            icon={unfolded ? ChevronUp : ChevronDown}
            aria-expanded={unfolded}
            onClick={() => setUnfolded(!unfolded)}
          >
            {unfolded ? 'Show the contenders only' : `Show ${foldedInWords(folded)}`}
          </Button>
        </div>
      )}
    </>
  );
}
