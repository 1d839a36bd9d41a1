import type { ReactNode } from 'react';
import type { PortfolioInfo } from '../../engine/api/portfolio.ts';
import { JobProgress } from '../kit/index.ts';
import { jobs } from '../kit/jobs.ts';
import { useStore } from '../kit/store.ts';

export function StatusBar({ portfolio }: { portfolio?: PortfolioInfo }): ReactNode {
  const running = Object.values(useStore(jobs)).filter((job) => job.state === 'running');
  return (
    <footer className="status-bar">
      <div className="grow">
        {running.length === 0 && <p className="muted">Ready</p>}
        {running.map((job) => (
          <JobProgress key={job.key} job={job} />
        ))}
      </div>
      {portfolio && <p className="muted">Volbench {portfolio.version}</p>}
    </footer>
  );
}
