import { ChartLine, FileUp } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button, change, href, LinkButton, useWindowTitle } from '../../kit/index.ts';

const STEPS = [
  ['Import', 'Prices or returns, from CSV, text or Excel files as your vendor saves them. You check each guess first.'],
  ['Rank', 'Fit two dozen GARCH-type models to each security, and see which wins and whether it passes its tests.'],
  ['Report', 'Take the tables and figures into Excel, Word, LaTeX or PDF. Nothing leaves this computer.'],
];

export function Welcome(): ReactNode {
  const [loading, setLoading] = useState(false);
  useWindowTitle('Portfolio');

  async function loadExamples(): Promise<void> {
    setLoading(true);
    await change('series.addExamples', null, 'Could not load the example data');
    setLoading(false);
  }

  return (
    <div className="welcome">
      <h1>Which volatility model fits each of your securities?</h1>
      <p className="muted">
        This portfolio is empty. Bring in your own files, or begin with the 30 Dow Jones stocks, the S&amp;P 500 and an
        exchange rate.
      </p>
      <div className="row">
        <Button variant="primary" icon={ChartLine} busy={loading} onClick={loadExamples}>
          Load example data
        </Button>
        <LinkButton icon={FileUp} href={href('import')}>
          Import your files
        </LinkButton>
      </div>
      <ol>
        {STEPS.map(([title, text]) => (
          <li key={title}>
            <h2>{title}</h2>
            <p className="muted">{text}</p>
          </li>
        ))}
      </ol>
    </div>
  );
}
