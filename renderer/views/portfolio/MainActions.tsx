import { ChevronDown, Download, FolderSync } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import {
  Button,
  ExportMenu,
  readFolders,
  runStudy,
  StudyMenu,
  useCriterion,
  useEngine,
  useRun,
} from '../../kit/index.ts';
import { FolderDialog } from './FolderDialog.tsx';

function ReadPrices({ primary, disabled }: { primary: boolean; disabled: boolean }): ReactNode {
  const folders = useEngine('routine.folders', null).data;
  const [asking, setAsking] = useState(false);
  return (
    <>
      <Button
        variant={primary ? 'primary' : 'plain'}
        icon={FolderSync}
        disabled={disabled || !folders}
        title={folders?.length ? `From ${folders.join('\n')}` : undefined}
        onClick={() => (folders?.length ? readFolders() : setAsking(true))}
      >
        Read new prices
      </Button>
      {asking && <FolderDialog onClose={() => setAsking(false)} />}
    </>
  );
}

/** Exports and studies act on the ticked rows, or else on all that are listed. */
export function MainActions({ targets, narrowed }: { targets: SeriesSummary[]; narrowed: boolean }): ReactNode {
  const [by] = useCriterion();
  const running = useRun() !== undefined;
  const sources = targets
    .filter(({ fits }) => fits > 0)
    .map(({ id, inUse, best }) => ({ seriesId: id, study: (inUse ?? best)?.study }));
  const exporter = (label: string): ReactElement => (
    <Button icon={Download} disabled={sources.length === 0 || running}>
      {label}
      <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <>
      <StudyMenu
        label={narrowed ? `Run study on ${targets.length.toLocaleString('en-GB')}` : 'Run study'}
        disabled={targets.length === 0}
        onChoose={(study) => runStudy(targets, study)}
      />
      <ExportMenu
        trigger={exporter('Export ranking')}
        content={() => ({ request: { sources, by, parts: ['ranking', 'methods'] } })}
      />
      <ExportMenu trigger={exporter('Export summary')} content={() => ({ request: { sources, preset: 'summary' } })} />
      <ReadPrices primary={sources.length > 0} disabled={running} />
    </>
  );
}
