import { Download } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import type { OutputOf } from '../../../engine/runtime/protocol.ts';
import { significant } from '../../../present/format.ts';
import type { Figure, Report, Trace } from '../../../present/report.ts';
import { Blocks, Button, ExportMenu } from '../../kit/index.ts';
import type { LabProcess } from './process.ts';

type Path = OutputOf<'model.simulate'>;

function figuresOf({ returns, variances }: Path, { label, unit }: LabProcess): Figure[] {
  const x = returns.map((_, t) => t + 1);
  const figure = (id: string, title: string, quantity: string, y: Float64Array, colour: Trace['colour']): Figure => ({
    kind: 'figure',
    id,
    title,
    chart: {
      type: 'plot',
      x: { label: 'Observation', min: 0, max: x.length },
      y: { label: `${quantity} (${unit === 'percent' ? '%' : 'decimal'})` },
      traces: [{ name: quantity, mark: 'line', x, y, colour }],
    },
  });
  return [
    figure('returns', 'Simulated returns', 'Return', returns, 'data'),
    figure('volatility', 'True volatility', 'Standard deviation', variances.map(Math.sqrt), { model: label }),
  ];
}

function reportOf({ returns, variances }: Path): Report {
  const title = 'Simulated path';
  const columns = [
    { title: 'Observation' },
    ...['Return', 'Variance'].map((name) => ({ title: name, format: significant(6) })),
  ];
  const rows = Array.from(returns, (value, t) => ({ cells: [t + 1, value, variances[t]] }));
  return {
    title,
    sections: [{ id: 'path', title: '', blocks: [{ kind: 'table', id: 'path', title, columns, rows }] }],
  };
}

export function SimulatedPath({ path, process }: { path: Path; process: LabProcess }): ReactNode {
  const figures = useMemo(() => figuresOf(path, process), [path, process]);
  return (
    <section className="section">
      <div className="row loose">
        <h2 className="section-title grow">A path of {process.title}</h2>
        <ExportMenu
          trigger={<Button icon={Download}>Export the path</Button>}
          content={() => ({ report: reportOf(path) })}
        />
      </div>
      <Blocks blocks={figures} />
    </section>
  );
}
