import type { ReactNode } from 'react';
import type { Excerpt as ExcerptData } from '../../../engine/import/api.ts';
import { Card, Scroller } from '../../kit/index.ts';

const USES = { date: 'Dates', name: 'Names', value: 'Values', other: '' };

export function Excerpt({ excerpt: { rows, columns } }: { excerpt: ExcerptData }): ReactNode {
  const numbered = columns.map((use, index) => ({ use, number: index + 1 }));
  return (
    <Card title="The top of the file">
      <Scroller label="The top of the file">
        <table className="table import-excerpt">
          <thead>
            <tr>
              <th scope="col">Row</th>
              {numbered.map(({ use, number }) => (
                <th key={number} scope="col" data-use={use}>
                  {USES[use] || <span className="unseen">Column {number}</span>}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr key={row.number} data-use={row.use}>
                <th scope="row">{row.number}</th>
                {numbered.map(({ use, number }) => (
                  <td key={number} data-use={use} title={row.cells[number - 1]}>
                    {row.cells[number - 1]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </Card>
  );
}
