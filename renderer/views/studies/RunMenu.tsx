import { ChevronDown, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import type { Study } from '../../../engine/study/types.ts';
import { useGroups } from '../../kit/controls/scope.tsx';
import { Button, href, Menu, MenuItem, navigate, runStudy, seriesHref, useEngine } from '../../kit/index.ts';

/** `prepare` gives the study to run, or nothing where it cannot be run. */
export function RunMenu({ label, prepare }: { label: string; prepare(): Promise<Study | undefined> }): ReactNode {
  const all = useEngine('series.list', null).data ?? [];
  const groups = useGroups(all);

  async function run(series: SeriesSummary[]): Promise<void> {
    const study = await prepare();
    if (!study) return;
    void runStudy(series, study);
    navigate(series.length === 1 ? seriesHref(series[0].id, 'ranking', { study: study.name }) : href('portfolio'));
  }

  const trigger = (
    <Button variant="primary" icon={Play} disabled={all.length === 0}>
      {label}
      <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      {groups.map((group) => (
        <MenuItem key={group.value} onSelect={() => run(group.series)}>
          {group.label}
        </MenuItem>
      ))}
    </Menu>
  );
}
