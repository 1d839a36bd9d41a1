import { type ReactNode, useState } from 'react';
import type { Question } from '../../../engine/import/api.ts';
import { Button, Loading, Notice } from '../../kit/index.ts';
import { Excerpt } from './Excerpt.tsx';
import { type Entry, setOptions } from './entries.ts';

import type { Candidate } from './plan.ts';
import { SeriesList } from './SeriesList.tsx';
import { SeriesPreview } from './SeriesPreview.tsx';

function Ask({ question, entry }: { question: Question; entry: Entry }): ReactNode {
  return (
    <Notice tone="warn">
      <div className="stack tight">
        <p>
          <strong>The file leaves a question open.</strong> {question.message}
        </p>
        <div className="row">
          {question.choices.map(({ value, label }) => (
            <Button key={value} onClick={() => setOptions([entry.id], { ...entry.options, [question.option]: value })}>
              {label}
            </Button>
          ))}
        </div>
      </div>
    </Notice>
  );
}

export function FilePreview({ entry, candidates }: { entry: Entry; candidates: Candidate[] }): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const { preview, reading, options } = entry;
  if (!preview) return <Loading label={`Reading ${entry.file.name}…`} />;
  const current = candidates.find(({ series }) => series.name === chosen) ?? candidates[0];
  const again = (
    <Button small onClick={() => setOptions([entry.id], options)}>
      Read again
    </Button>
  );
  return (
    <div className="stack" aria-busy={reading}>
      {preview.question && <Ask question={preview.question} entry={entry} />}
      {preview.problem && (
        <Notice tone="bad" action={preview.guesses.length === 0 && again}>
          <strong>This file was not read.</strong> {preview.problem}
        </Notice>
      )}
      {current && <SeriesList candidates={candidates} current={current} onChoose={setChosen} />}
      {current && <SeriesPreview candidate={current} />}

      {preview.excerpt && preview.excerpt.rows.length > 0 && <Excerpt excerpt={preview.excerpt} />}
    </div>
  );
}
