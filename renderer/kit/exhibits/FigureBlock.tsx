import { ImageDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { chartData } from '../../../present/chart-data.ts';
import type { Figure } from '../../../present/report.ts';
import { Button } from '../controls/buttons.tsx';
import { Card, Notes } from '../controls/layout.tsx';
import { Menu, MenuGroup, MenuItem } from '../controls/Menu.tsx';
import { exportContent, saveFile, tableContent } from '../data/saving.ts';
import { useFullTitle } from '../data/subject.ts';
import { Chart, type ChartProps } from './Chart.tsx';
import { figureBytes } from './echarts.ts';

const LONGEST_NAME = 80;

function save(figure: Figure, title: string, format: 'png' | 'svg'): Promise<void> {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['figure'];
  return saveFile(`${words.join('-').slice(0, LONGEST_NAME)}.${format}`, figureBytes(figure, format));
}

export function FigureBlock(props: ChartProps): ReactNode {
  const { figure } = props;
  const title = useFullTitle()(figure.title);
  const trigger = (
    <Button variant="quiet" small icon={ImageDown} aria-label={`Save ${figure.title}`}>
      Save
    </Button>
  );
  const menu = (
    <Menu trigger={trigger}>
      <MenuGroup>
        <MenuItem hint=".png" onSelect={() => save(figure, title, 'png')}>
          PNG image
        </MenuItem>
        <MenuItem hint=".svg" onSelect={() => save(figure, title, 'svg')}>
          SVG drawing
        </MenuItem>
      </MenuGroup>
      <MenuGroup>
        <MenuItem hint=".xlsx" onSelect={() => exportContent(tableContent(chartData(figure), title), 'xlsx')}>
          Data, for Excel
        </MenuItem>
        <MenuItem hint=".csv" onSelect={() => exportContent(tableContent(chartData(figure), title), 'csv')}>
          Data, as CSV
        </MenuItem>
      </MenuGroup>
    </Menu>
  );
  return (
    <Card title={figure.title} actions={menu}>
      <Chart {...props} />
      <Notes notes={figure.notes} />
    </Card>
  );
}
