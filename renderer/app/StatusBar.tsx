import type { ReactNode } from 'react';
import type { PortfolioInfo } from '../../engine/portfolio/api.ts';
import { jobs } from '../kit/data/jobs.ts';
import { useStore } from '../kit/data/store.ts';
import { JobProgress, usePlace } from '../kit/index.ts';

const CHART_HINTS = [
  ['Ctrl + wheel', 'zooms a chart'],
  ['Double click', 'shows all of it'],
];

const HINTS = new Map([
  [
    'portfolio',
    [
      ['/', 'search'],
      ['↑ ↓', 'move'],
      ['Space', 'tick'],
      ['Enter', 'open'],
      ['F2', 'rename'],
      ['Del', 'delete'],
    ],
  ],
  ['series', CHART_HINTS],
  ['lab', CHART_HINTS],
]);

function Hints(): ReactNode {
  const [view = 'portfolio'] = usePlace().path;
  return (
    <p className="hints muted">
      {HINTS.get(view)?.map(([keys, effect]) => (
        <span key={keys}>
          <kbd>{keys}</kbd> {effect}
        </span>
      ))}
    </p>
  );
}

export function StatusBar({ portfolio }: { portfolio?: PortfolioInfo }): ReactNode {
  const running = Object.values(useStore(jobs)).filter((job) => job.state === 'running');
  return (
    <footer className="status-bar">
      <div className="grow">
        {running.length === 0 && <Hints />}
        {running.map((job) => (
          <JobProgress key={job.key} job={job} />
        ))}
      </div>
      {portfolio && <p className="muted">Volbench {portfolio.version}</p>}
    </footer>
  );
}
