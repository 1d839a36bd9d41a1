import { type ReactNode, useState } from 'react';
import { notesOnImport } from '../../../present/data-files.ts';
import { formatCount, formatDate, formatNumber, INTEGER } from '../../../present/format.ts';
import { Badge, Button, Card, Checkbox } from '../../kit/index.ts';
import { editSeries } from './entries.ts';
import type { Candidate } from './plan.ts';

const PAGE = 200;

function Outcome({ candidate: { change, ticked } }: { candidate: Candidate }): ReactNode {
  if (!change) return !ticked && <Badge>Left out</Badge>;
  if (change.refusal) return <Badge tone="bad">Cannot be used</Badge>;
  if (change.action === 'conflict') return <Badge tone="warn">{ticked ? 'Replaces stored' : 'Name is taken'}</Badge>;
  if (change.action === 'add') return <Badge tone="good">New</Badge>;
  if (change.action === 'unchanged') return <Badge>Already stored</Badge>;
  const parts = [
    change.newRows > 0 && `${change.newRows} new`,
    change.changedRows > 0 && `${change.changedRows} changed`,
  ];
  return <Badge tone={change.changedRows > 0 ? 'warn' : 'good'}>{parts.filter(Boolean).join(', ') || 'Updated'}</Badge>;
}

function SeriesRow({
  candidate,
  current,
  onChoose,
}: {
  candidate: Candidate;
  current: boolean;
  onChoose(): void;
}): ReactNode {
  const { entryId, series, name, change, ticked } = candidate;
  const { dates, kind, unit, values, notes } = series;
  return (
    <tr aria-current={current} onClick={onChoose} onFocus={onChoose}>
      <td>
        <Checkbox
          label={`Import ${series.name}`}
          hideLabel
          checked={ticked}
          disabled={Boolean(change?.refusal)}
          onChange={(checked) => editSeries(entryId, [series.name], { ticked: checked })}
        />
      </td>
      <td>
        <input
          className="input"
          aria-label={`Name for ${series.name}`}
          placeholder={series.name}
          maxLength={120}
          spellCheck={false}
          value={name}
          // A tick that agreed to replace one stored series says nothing of another.
          onChange={({ target }) => editSeries(entryId, [series.name], { name: target.value, ticked: undefined })}
        />
      </td>
      <td>{kind === 'price' ? 'Prices' : `Returns${unit === 'percent' ? ', %' : ''}`}</td>
      <td className="import-span">
        {dates ? `${formatDate(dates[0])} – ${formatDate(dates[dates.length - 1])}` : 'Undated'}
      </td>
      <td className="number">{formatNumber(values.length, INTEGER)}</td>
      <td className="number">{notesOnImport(notes, change?.action).length || ''}</td>
      <td>
        <Outcome candidate={candidate} />
      </td>
    </tr>
  );
}

export function SeriesList({
  candidates,
  current,
  onChoose,
}: {
  candidates: Candidate[];
  current: Candidate;
  onChoose(name: string): void;
}): ReactNode {
  const [shown, setShown] = useState(PAGE);
  const ticked = candidates.filter((candidate) => candidate.ticked).length;

  // Ticking all goes back to the defaults, which replace nothing.
  function tickAll(checked: boolean): void {
    const names = candidates.map(({ series }) => series.name);
    const atDefaults = candidates.every(({ change }) => change !== undefined);
    editSeries(current.entryId, names, { ticked: checked && !atDefaults ? undefined : false });
  }

  return (
    <Card title={candidates.length > 1 ? formatCount(candidates.length, 'series', 'series') : 'Series'}>
      <div className="import-series">
        <table className="table">
          <thead>
            <tr>
              <th scope="col">
                <Checkbox
                  label="Import every series"
                  hideLabel
                  checked={ticked === candidates.length || (ticked > 0 && 'mixed')}
                  onChange={tickAll}
                />
              </th>
              <th scope="col">Name</th>
              <th scope="col">Read as</th>
              <th scope="col">Dates</th>
              <th scope="col" className="number">
                Values
              </th>
              <th scope="col" className="number">
                Notes
              </th>
              <th scope="col">In the portfolio</th>
            </tr>
          </thead>
          <tbody>
            {candidates.slice(0, shown).map((candidate) => (
              <SeriesRow
                key={candidate.series.name}
                candidate={candidate}
                current={candidates.length > 1 && candidate === current}
                onChoose={() => onChoose(candidate.series.name)}
              />
            ))}
          </tbody>
        </table>
        {shown < candidates.length && (
          <Button variant="quiet" small onClick={() => setShown(shown + 5 * PAGE)}>
            Show more
          </Button>
        )}
      </div>
    </Card>
  );
}
