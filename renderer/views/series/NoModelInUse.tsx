import { ListOrdered, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  AssessmentNotice,
  Button,
  EmptyState,
  LinkButton,
  Loading,
  runStudy,
  type SeriesTabProps,
  seriesHref,
  useEngine,
  useRun,
} from '../../kit/index.ts';

/** The Summary of a series whose main study has not been run, or has no usable fit. */
export function NoModelInUse({ series }: SeriesTabProps): ReactNode {
  const { builtIn = [], saved = [] } = useEngine('study.list', null).data ?? {};
  const name = useEngine('routine.mainStudy', {}).data?.name;
  const main = [...builtIn, ...saved].find((study) => study.name === name);
  if (useRun(series.id)) return <Loading label="Fitting…" />;
  const canRun = main && !series.studies.includes(main.name);
  const actions = (
    <>
      {canRun && (
        <Button variant="primary" icon={Play} onClick={() => runStudy([series], main)}>
          Run “{main.name}”
        </Button>
      )}
      {series.fits > 0 && <LinkButton href={seriesHref(series.id, 'ranking')}>Choose from the Ranking</LinkButton>}
    </>
  );
  return (
    <>
      {series.assessment && <AssessmentNotice series={series} assessment={series.assessment} />}
      <EmptyState icon={ListOrdered} title="No model is in use yet" actions={actions}>
        A series uses the best model of the main study, “{name}”, or the one that you adopt from any ranking.
      </EmptyState>
    </>
  );
}
