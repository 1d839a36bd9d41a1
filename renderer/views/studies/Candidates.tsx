import type { ReactNode } from 'react';
import type { Study } from '../../../engine/study/types.ts';
import { formatCount } from '../../../present/format.ts';
import { Card, Loaded, ModelName, useDebounced, useEngine } from '../../kit/index.ts';

/** What the study will fit, or why it cannot. */
export function Candidates({ study }: { study: Study }): ReactNode {
  // The name has no bearing on the candidates, and may not have been typed yet.
  const check = useEngine('study.check', useDebounced({ study: { ...study, name: 'draft' } }), { keepPrevious: true });
  return (
    <Card title={check.data ? formatCount(check.data.labels.length, 'candidate') : 'Candidates'}>
      <Loaded query={check}>
        {({ labels }) => (
          <ul className="candidates">
            {labels.map((label) => (
              <li key={label} title={label}>
                <ModelName label={label} />
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}
