import { FileText, Grid3x3, Tag, Trash2, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import { useSelection } from '../../kit/data/series.ts';
import { Button, href, IconButton, LinkButton } from '../../kit/index.ts';
import { BacktestSelection } from '../forecast/BacktestSelection.tsx';
import type { RowActions } from './SeriesTable.tsx';

export function SelectionBar({ ticked, actions }: { ticked: SeriesSummary[]; actions: RowActions }): ReactNode {
  const [, setSelection] = useSelection();
  const scope = { scope: 'selection' };
  return (
    <div className="selection-bar">
      <strong>{ticked.length.toLocaleString('en-GB')} selected</strong>
      <LinkButton variant="quiet" small icon={Grid3x3} href={href('compare', scope)}>
        Compare these
      </LinkButton>
      <LinkButton variant="quiet" small icon={FileText} href={href('report', scope)}>
        Report on these
      </LinkButton>
      <BacktestSelection ids={ticked.map(({ id }) => id)} />
      <Button variant="quiet" small icon={Tag} onClick={() => actions.tag(ticked)}>
        Tag
      </Button>
      <Button variant="quiet" small icon={Trash2} onClick={() => actions.remove(ticked)}>
        Delete
      </Button>
      <IconButton icon={X} label="Clear the selection" onClick={() => setSelection([])} />
    </div>
  );
}
