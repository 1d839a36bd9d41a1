import type { ReactNode } from 'react';
import type { SeriesData } from '../../../importer/types.ts';
import { formatCount, formatList } from '../../../present/format.ts';
import { Card, sentence, useEngine } from '../../kit/index.ts';

function provenance({ values, kind, unit, column, origin, regressors }: SeriesData): string {
  const what = kind === 'price' ? formatCount(values.length, 'price') : formatCount(values.length, `${unit} return`);
  const kept =
    regressors.length > 0 ? sentence(` Kept as regressors: ${formatList(regressors.map(({ name }) => name))}`) : '';
  return `${what}, read from ${column ? `the column “${column}” of ` : ''}${origin}.${kept}`;
}

/** Where the series came from, and what was noted when it was read. */
export function SourceCard({ seriesId }: { seriesId: number }): ReactNode {
  const data = useEngine('series.get', { id: seriesId }).data?.data;
  if (!data) return null;
  return (
    <Card title="Source">
      <div className="stack tight">
        <p>{provenance(data)}</p>
        {[...new Set(data.notes.map(({ message }) => message))].map((message) => (
          <p key={message} className="muted">
            {message}
          </p>
        ))}
      </div>
    </Card>
  );
}
