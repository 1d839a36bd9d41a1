import type { ReactNode } from 'react';
import type { Assessment, Grade, RemedyAction } from '../../../engine/assessment/types.ts';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import type { Study } from '../../../engine/study/types.ts';
import { GRADES } from '../../../present/grades.ts';
import { Button } from '../controls/buttons.tsx';
import { Badge, Notice } from '../controls/feedback.tsx';
import { change } from '../data/queries.ts';
import { navigateFromHere, seriesHref } from '../data/router.ts';
import { adoptModel, refitStale, runStudy, useRun } from '../data/runs.ts';
import { isInUse } from './adoption.tsx';

interface Props {
  series: SeriesSummary;
  /** The study on screen, which a remedy runs in a changed copy. Without it, a remedy changes the model in use. */
  study?: Study;
  assessment: Assessment;
}

export function GradeBadge({ grade }: { grade: Grade }): ReactNode {
  return (
    <Badge tone={GRADES[grade].tone} title={`${GRADES[grade].title}: ${GRADES[grade].meaning}`}>
      {grade}
    </Badge>
  );
}

export async function applyRemedy(action: RemedyAction, series: SeriesSummary, study?: Study): Promise<void> {
  if (action.kind === 'vary-study') {
    if (!study) return adoptModel({ id: series.id, change: action.change });
    const goOn = navigateFromHere();
    const varied = await change('study.vary', { study, change: action.change }, 'The study could not be changed');
    if (!varied) return;
    void runStudy([series], varied);
    return goOn(seriesHref(series.id, 'ranking', { study: varied.name }));
  }
  if (action.kind === 'apply-splits')
    await change('series.applySplits', { id: series.id }, 'The split was not applied');
  await refitStale([series.id]);
}

/** The grade, and each reason beside the button that remedies it. */
export function AssessmentNotice({ series, study, assessment }: Props): ReactNode {
  // The model in use is also judged on the rows that have come since it was estimated.
  const { grade, summary, reasons, model } =
    (isInUse(series, study?.name, assessment.model) && series.assessment) || assessment;
  const running = useRun(series.id) !== undefined;
  return (
    <section className="assessment" aria-label="Assessment">
      <Notice tone={GRADES[grade].tone}>
        <strong>{summary}</strong> {study && model && <span className="assessed">Of {model}.</span>}
        {reasons.length > 0 && (
          <ul>
            {reasons.map(({ code, message, advice, action }) => (
              <li key={code + message}>
                {action ? `${message} ` : `${message} ${advice}.`}
                {action && (
                  <Button small disabled={running} onClick={() => applyRemedy(action, series, study)}>
                    {advice}
                  </Button>
                )}
              </li>
            ))}
          </ul>
        )}
      </Notice>
    </section>
  );
}
