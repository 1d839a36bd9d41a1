import { Fragment, type ReactNode, useMemo } from 'react';
import { type CellText, splitAtPoint } from '../../../present/format.ts';
import { type ColumnWidths, layOut, measureColumns, withReasons } from '../../../present/layout.ts';
import type { Table } from '../../../present/report.ts';
import { classes } from '../controls/classes.ts';
import { Card, Notes, Scroller } from '../controls/layout.tsx';
import { Maths } from './Maths.tsx';
import { TableActions } from './TableActions.tsx';

/** Text longer than this wraps, so that one long note does not push the numbers out of sight. */
const LONG_TEXT = 40;

/** In the widths of a digit. */
function widthOf(text: string): number {
  return [...text].reduce((width, letter) => width + (/[.()[\]]/.test(letter) ? 0.5 : letter === '%' ? 1.6 : 1), 0);
}

function CellContent({ cell, widths }: { cell: CellText; widths: ColumnWidths }): ReactNode {
  if (cell.latex) return <Maths latex={cell.latex} />;
  if (!cell.numeric) return cell.text;
  const [whole, fraction] = splitAtPoint(cell.text);
  return (
    <>
      <span className="whole" style={{ width: `calc(${widths.whole} * var(--digit))` }}>
        {whole}
      </span>
      <span className="fraction" style={{ width: `calc(${widths.fraction} * var(--digit))` }}>
        {fraction}
        {cell.stars && <span className="stars">{cell.stars}</span>}
      </span>
    </>
  );
}

/** A table without a card around it, its decimal points in line. */
function DataTable({ table }: { table: Table }): ReactNode {
  const layout = useMemo(() => layOut(table), [table]);
  const widths = useMemo(() => measureColumns(layout, widthOf), [layout]);
  const { groups, columns, lines } = layout;
  const slots = columns.map((column, at) => ({ ...column, at }));

  return (
    <Scroller label={table.title}>
      <table className="table" aria-label={table.title}>
        <thead>
          {groups.length > 0 && (
            <tr className="groups">
              {groups.map(({ title, start, span }) =>
                title ? (
                  <th key={start} colSpan={span} scope="colgroup">
                    <span>{title}</span>
                  </th>
                ) : (
                  <td key={start} />
                ),
              )}
            </tr>
          )}
          <tr>
            {slots.map(({ title, latex, numeric, at }) =>
              title ? (
                <th key={at} scope="col" className={classes(numeric && 'decimal')}>
                  {latex ? <Maths latex={latex} /> : title}
                </th>
              ) : (
                <td key={at} />
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {[...lines.entries()].map(([position, { heading, part, row, cells }]) => (
            <Fragment key={position}>
              {heading && (
                <tr className="panel">
                  <th colSpan={columns.length} scope="colgroup">
                    {heading}
                  </th>
                </tr>
              )}
              <tr className={classes(part === 'value' ? row.ruled && 'ruled' : 'beneath')}>
                {slots.map(({ numeric, at }) => {
                  const cell = cells[at];
                  const Tag = at === 0 && cell.text ? 'th' : 'td';
                  const look = classes(
                    numeric && 'decimal',
                    cell.best && 'best',
                    cell.tone && `tone-${cell.tone}`,
                    !cell.latex && cell.text.length > LONG_TEXT && 'long',
                  );
                  return (
                    <Tag key={at} scope={Tag === 'th' ? 'row' : undefined} className={look} title={cell.why}>
                      <CellContent cell={cell} widths={widths[at]} />
                    </Tag>
                  );
                })}
              </tr>
            </Fragment>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

export function TableBlock({ table }: { table: Table }): ReactNode {
  return (
    <Card title={table.title} actions={<TableActions title={table.title} table={() => table} />}>
      <DataTable table={table} />
      <Notes notes={withReasons(table).notes} />
    </Card>
  );
}
