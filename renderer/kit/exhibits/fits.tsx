import type { UseQueryResult } from '@tanstack/react-query';
import { ListOrdered } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import type { Ranking } from '../../../engine/study/api.ts';
import type { StudyFit } from '../../../engine/study/types.ts';
import { modelColour } from '../../../present/colours.ts';
import { LinkButton } from '../controls/buttons.tsx';
import { EmptyState, Loaded } from '../controls/feedback.tsx';
import { SelectField } from '../controls/fields.tsx';
import { useCriterion } from '../controls/settings.tsx';
import { useTheme } from '../controls/theme.ts';
import { useEngine } from '../data/queries.ts';
import { seriesHref, setParams, usePlace } from '../data/router.ts';

/** What each tab of a series is given. `source` names the study that is chosen in the series' header. */
export interface SeriesTabProps {
  series: SeriesSummary;
  source: { seriesId: number; study?: string };
}

export function useRanking(
  source: SeriesTabProps['source'] | undefined,
  keepPrevious = false,
): UseQueryResult<Ranking | null> {
  const [by] = useCriterion();
  return useEngine('study.ranking', source && { ...source, by }, { keepPrevious });
}

/** A model's label behind the colour that it has in every chart. */
export function ModelName({ label }: { label: string }): ReactNode {
  return (
    <span className="model-name">
      <i style={{ background: modelColour(label, useTheme()) }} />
      <span className="truncate">{label}</span>
    </span>
  );
}

export function FitPicker({
  ranking,
  value,
  onChange,
  inline,
}: {
  ranking: Ranking;
  value: string;
  onChange(fitKey: string): void;
  inline?: boolean;
}): ReactNode {
  const options = ranking.rows.map(({ fit, rank }) => ({
    value: fit.key,
    label:
      rank === null ? `${fit.label} (${fit.status === 'failed' ? 'failed' : 'unranked'})` : `${rank}. ${fit.label}`,
  }));
  return <SelectField label="Model" inline={inline} value={value} options={options} onChange={onChange} />;
}

/**
 * Gives a tab the fit that the address names, or else the model in use or the best, with the control that chooses another.
 * The fit may be a failed one. Where there is none, it says how to get one.
 */
export function ChosenFit({
  source,
  children,
}: Pick<SeriesTabProps, 'source'> & {
  children(chosen: { fit: StudyFit; ranking: Ranking; picker: ReactNode }): ReactNode;
}): ReactNode {
  const { params } = usePlace();
  const inUse = useEngine('series.list', null).data?.find(({ id }) => id === source.seriesId)?.inUse;
  return (
    <Loaded query={useRanking(source)}>
      {(ranking) => {
        const fits = ranking?.rows.map((row) => row.fit) ?? [];
        const fit =
          fits.find(({ key }) => key === params.fit) ?? fits.find(({ key }) => key === inUse?.fitKey) ?? fits.at(0);
        if (!ranking || !fit) return <NoFits seriesId={source.seriesId} />;
        const picker = (
          <FitPicker inline ranking={ranking} value={fit.key} onChange={(key) => setParams({ fit: key })} />
        );
        return children({ fit, ranking, picker });
      }}
    </Loaded>
  );
}

function NoFits({ seriesId }: { seriesId: number }): ReactNode {
  return (
    <EmptyState
      icon={ListOrdered}
      title="No model is fitted yet"
      actions={<LinkButton href={seriesHref(seriesId, 'ranking')}>Go to Ranking</LinkButton>}
    >
      Run a study on this series first. Its best model then appears here.
    </EmptyState>
  );
}
