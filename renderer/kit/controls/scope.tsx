import { ListOrdered } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import { href, setParams, usePlace } from '../data/router.ts';
import { byFrequency, compareText, tagsOf, useSelection } from '../data/series.ts';
import { LinkButton } from './buttons.tsx';
import { EmptyState } from './feedback.tsx';
import { SelectField } from './fields.tsx';

/** The sets of series that have a name: all, the ticked ones, and those of each tag. */
export function useGroups(series: SeriesSummary[]): { value: string; label: string; series: SeriesSummary[] }[] {
  const selected = new Set(useSelection()[0]);
  const all = series.toSorted((a, b) => compareText(a.name, b.name));
  return [
    { value: 'all', label: 'All series', series: all },
    { value: 'selection', label: 'Ticked in the portfolio', series: all.filter(({ id }) => selected.has(id)) },
    ...tagsOf(all).map((tag) => ({
      value: `tag:${tag}`,
      label: `Tagged ${tag}`,
      series: all.filter(({ tags }) => tags.includes(tag)),
    })),
  ]
    .filter((group, index) => index === 0 || group.series.length > 0)
    .map((group) => ({ ...group, label: `${group.label} (${group.series.length.toLocaleString('en-GB')})` }));
}

/** The set that the address names, and the control that chooses another. */
export function useGroup(all: SeriesSummary[], inline?: boolean): { series: SeriesSummary[]; field: ReactNode } {
  const { params } = usePlace();
  const groups = useGroups(all);
  const { value, series } = groups.find((group) => group.value === params.scope) ?? groups[0];
  const field = (
    <SelectField
      label="Series"
      inline={inline}
      value={value}
      options={groups}
      onChange={(scope) => setParams({ scope })}
    />
  );
  return { series, field };
}

interface Scope {
  /** The chosen series on which the chosen study has been run. */
  series: SeriesSummary[];
  study?: string;
  /** How many of the chosen series lack that study. */
  leftOut: number;
  fields: ReactNode;
}

/** Which series and which study a view across the portfolio is about. The address holds both. */
export function useScope(all: SeriesSummary[], inline?: boolean): Scope {
  const { params } = usePlace();
  const group = useGroup(all, inline);
  const studies = byFrequency(group.series.flatMap((each) => each.studies));
  const study = studies.find((name) => name === params.study) ?? studies.at(0);
  const series = group.series.filter((each) => study !== undefined && each.studies.includes(study));

  const fields = (
    <>
      {group.field}
      {study && (
        <SelectField
          label="Study"
          inline={inline}
          value={study}
          options={studies.map((name) => ({ value: name, label: name }))}
          onChange={(name) => setParams({ study: name })}
        />
      )}
    </>
  );
  return { series, study, leftOut: group.series.length - series.length, fields };
}

export function NothingFitted({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const action = (
    <LinkButton variant="primary" href={href('portfolio')}>
      Go to the portfolio
    </LinkButton>
  );
  return (
    <EmptyState icon={ListOrdered} title={title} actions={action}>
      {children}
    </EmptyState>
  );
}
