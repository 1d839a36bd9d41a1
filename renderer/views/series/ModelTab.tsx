import { FlaskConical } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Study, StudyFit } from '../../../engine/study/types.ts';
import { DataMenu } from '../../kit/exhibits/TableActions.tsx';
import {
  AssessmentNotice,
  ChosenFit,
  call,
  ErrorKindField,
  ErrorState,
  href,
  LagsField,
  LinkButton,
  Loaded,
  Loading,
  Notice,
  Sections,
  type SeriesTabProps,
  Subject,
  sentence,
  UseModel,
  useCriterion,
  useDebounced,
  useEngine,
  useErrorKind,
} from '../../kit/index.ts';
import { StaleNotice } from './StaleNotice.tsx';

function FitDetail({
  source,
  fitKey,
  lags,
}: Pick<SeriesTabProps, 'source'> & { fitKey: string; lags?: number }): ReactNode {
  const [errors] = useErrorKind();
  const model = useEngine('view.model', { source, fitKey, errors }, { keepPrevious: true });
  const diagnosis = useEngine('fit.diagnose', { source, fitKey, lags: useDebounced(lags) }, { keepPrevious: true });
  const [checks, ...tests] = diagnosis.data?.sections ?? [];
  if (diagnosis.isLoading) return <Loading />;
  return (
    <>
      {diagnosis.isError && !model.isError && <ErrorState error={diagnosis.error} onRetry={diagnosis.refetch} />}
      <Loaded query={model}>
        {([estimates, ...pictures]) => (
          <Sections contents sections={[estimates, ...(checks ? [checks] : []), ...pictures, ...tests]} />
        )}
      </Loaded>
    </>
  );
}

function FitAssessment({
  series,
  source,
  study,
  fitKey,
}: SeriesTabProps & { study: Study; fitKey: string }): ReactNode {
  const [by] = useCriterion();
  const assessment = useEngine('study.assess', { source, by, fitKey }).data;
  return assessment && <AssessmentNotice series={series} study={study} assessment={assessment} />;
}

function FailedFit({ fit }: { fit: StudyFit }): ReactNode {
  return (
    <Notice tone="bad">
      <strong>{fit.label} could not be fitted.</strong> {fit.notes.map(({ message }) => sentence(message)).join(' ')}{' '}
      The other models of the study are not affected: choose one of them above.
    </Notice>
  );
}

export function ModelTab({ series, source }: SeriesTabProps): ReactNode {
  const [lags, setLags] = useState<number>();
  return (
    <ChosenFit source={source}>
      {({ fit, ranking, picker }) => (
        <>
          <div className="row loose">
            {picker}
            {fit.status !== 'failed' && (
              <>
                <ErrorKindField inline />
                <LagsField inline value={lags} onChange={setLags} usual={ranking.study.lags} />
                <span className="grow" />
                <LinkButton
                  icon={FlaskConical}
                  href={href('lab', { series: series.id, study: source.study, fit: fit.key })}
                >
                  Use in the Lab
                </LinkButton>
              </>
            )}
          </div>
          {ranking.stale && !ranking.outdated && <StaleNotice seriesId={series.id} />}
          {fit.status === 'failed' ? (
            <FailedFit fit={fit} />
          ) : (
            // The key keeps one fit's numbers from lingering under the name of the next.
            <Subject key={fit.key} value={`${series.name}, ${fit.label}`}>
              <div className="row">
                <h2 className="section-title grow">{ranking.titles[fit.key]}</h2>
                <UseModel series={series} study={ranking.study.name} fit={fit} />
                <DataMenu
                  label="Export fitted series"
                  table={async () => (await call('view.fitted', { source, fitKey: fit.key })).table}
                />
              </div>
              <FitAssessment series={series} source={source} study={ranking.study} fitKey={fit.key} />
              <FitDetail source={source} fitKey={fit.key} lags={lags} />
            </Subject>
          )}
        </>
      )}
    </ChosenFit>
  );
}
