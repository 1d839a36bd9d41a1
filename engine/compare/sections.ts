import { testInfo } from '../../core/diagnostics/catalogue.ts';
import { CHECKS } from '../../core/diagnostics/checks.ts';
import { quantileOfSorted } from '../../core/numeric/statistics.ts';
import { type Ranked, rankFits } from '../../core/selection/ranking.ts';
import { familyOf } from '../../core/spec/spec.ts';
import type { Criterion } from '../../core/types.ts';
import { deltaName } from '../../present/fit-cells.ts';
import { fixed, formatCount, formatList, P_VALUE } from '../../present/format.ts';
import type { Axis, Figure, HeatChart, Prose, Section, Trace } from '../../present/report.ts';
import { type EstimatedStudyFit, isEstimated } from '../model/estimated.ts';
import { plot } from '../model/figures/axes.ts';
import type { StudyFit } from '../study/types.ts';
import { winnersSentence, winsTables } from './wins.ts';

/** One security's fits. No data are needed to compare them. */
export interface Results {
  seriesId: number | null;
  name: string;
  fits: StudyFit[];
  stale: boolean;
}

/** A security with its usable fits, best first. */
export interface Standings extends Results {
  usable: Ranked<EstimatedStudyFit>[];
}

/** Beyond this, a row for each security no longer fits a page. */
const MOST_DOT_ROWS = 40;
/** A model this far behind is out of the race, however much further it lies. */
const OUT_OF_THE_RACE = 20;
/** A dot is off the scale beyond this many median absolute deviations, unless it is within the least reach. */
const OUTLYING = 12;
const LEAST_REACH = 0.1;

export function standingsOf<Some extends Results>(results: Some[], by: Criterion): (Some & Standings)[] {
  return results.map((result) => ({
    ...result,
    usable: rankFits(result.fits.filter(isEstimated), by).filter(({ fit }) => !fit.degenerate),
  }));
}

type MapStyle = Pick<HeatChart, 'label' | 'format' | 'ramp' | 'centre' | 'range'> &
  Pick<Figure, 'id' | 'title' | 'notes'>;
type MapMaker = (style: MapStyle, valueIn: (row: Ranked<EstimatedStudyFit>) => number | null | undefined) => Figure;

/** Securities by models. The maps share one grid. */
function mapMaker(standings: Standings[]): MapMaker {
  // The distribution moves a score most, so models that share one stand together.
  const byDistribution = Map.groupBy(
    standings.flatMap(({ fits }) => fits),
    ({ dist }) => dist,
  );
  const columns = [...new Set([...byDistribution.values()].flat().map(({ label }) => label))];
  const grid = standings.map(({ usable }) => {
    const byLabel = new Map(usable.map((row) => [row.fit.label, row]));
    return columns.map((label) => byLabel.get(label));
  });
  const rows = standings.map(({ name }) => name);
  const links = standings.map(({ seriesId }, row) =>
    grid[row].map((cell) => (cell && seriesId !== null ? { seriesId, fitKey: cell.fit.key } : null)),
  );
  const blanks = grid.some((cells) => cells.includes(undefined))
    ? ['A blank is a fit that failed, is degenerate or was not run.']
    : [];
  return ({ id, title, notes = [], ...style }, valueIn) => ({
    kind: 'figure',
    id,
    title,
    notes: [...notes, ...blanks],
    chart: {
      type: 'heat',
      rows,
      columns,
      links,
      values: grid.map((cells) => cells.map((cell) => (cell && valueIn(cell)) ?? null)),
      ...style,
    },
  });
}

function criterionMap(map: MapMaker, by: Criterion): Figure {
  const label = deltaName(by);
  const notes = ['The best model of each security is at 0.'];
  return map(
    {
      id: 'criterion-map',
      title: `${label} from the best model`,
      label,
      format: fixed(0),
      ramp: 'low',
      range: [0, OUT_OF_THE_RACE],
      notes,
    },
    ({ delta }) => delta,
  );
}

function persistenceMap(map: MapMaker): Figure {
  return map(
    {
      id: 'persistence-map',
      title: 'Persistence of every model',
      label: 'Persistence',
      format: fixed(3),
      ramp: 'high',
    },
    ({ fit }) => fit.persistence,
  );
}

function momentMaps(map: MapMaker): Figure[] {
  return [
    map(
      {
        id: 'skewness-map',
        title: 'Skewness of the standardised residuals',
        label: 'Skewness',
        format: fixed(2),
        ramp: 'diverging',
        centre: 0,
      },
      ({ fit }) => fit.moments.skewness,
    ),
    map(
      {
        id: 'kurtosis-map',
        title: 'Kurtosis of the standardised residuals',
        label: 'Kurtosis',
        format: fixed(1),
        ramp: 'high',
        notes: ['A normal has 3.'],
      },
      ({ fit }) => fit.moments.kurtosis,
    ),
  ];
}

function testMaps(map: MapMaker): Figure[] {
  return CHECKS.map(({ tests: [id] }) => {
    const { title, nullHypothesis } = testInfo(id);
    const notes = [`Null hypothesis: ${nullHypothesis.toLowerCase()}. Strong colour is evidence against it.`];
    return map(
      {
        id: `${id}-map`,
        title: `${title}: p-values`,
        label: 'p',
        format: P_VALUE,
        ramp: 'low',
        range: [0, 0.1],
        notes,
      },
      ({ fit }) => fit.tests[id]?.p,
    );
  });
}

/** The axis that holds all but the far outliers. It has an end only where some lie beyond it. */
function withoutOutliers(values: number[]): Pick<Axis, 'min' | 'max'> {
  const median = (some: number[]): number => quantileOfSorted(Float64Array.from(some).sort(), 0.5);
  const centre = median(values);
  const reach = Math.max(LEAST_REACH, OUTLYING * median(values.map((value) => Math.abs(value - centre))));
  const kept = [1, ...values.filter((value) => Math.abs(value - centre) <= reach)].sort((a, b) => a - b);
  const [least, most] = [kept[0], kept[kept.length - 1]];
  const margin = 0.06 * (most - least || reach);
  return {
    ...(values.some((value) => value < least - margin) && { min: least - margin }),
    ...(values.some((value) => value > most + margin) && { max: most + margin }),
  };
}

/** A dot for the best model of each family on each security. */
export function dotPlot(standings: Standings[], key: 'persistence' | 'asymmetry', label: string, note: string): Figure {
  const bestValue = ({ usable }: Standings): number => usable[0]?.fit[key] ?? 0;
  const ordered = standings.toSorted((a, b) => bestValue(b) - bestValue(a));
  const dots = new Map<string, { x: number[]; rows: number[] }>();
  ordered.forEach(({ usable }, row) => {
    for (const { fit } of usable) {
      const family = familyOf(fit);
      const value = fit[key];
      const own = dots.get(family) ?? { x: [], rows: [] };
      if (value === null || own.rows.at(-1) === row) continue;
      own.x.push(value);
      own.rows.push(row);
      dots.set(family, own);
    }
  });
  const families = [...dots].sort(([a], [b]) => a.localeCompare(b));
  const bySecurity = standings.length <= MOST_DOT_ROWS;
  const traces = families.map(
    ([family, { x, rows }], index): Trace => ({
      name: family,
      mark: 'points',
      x,
      y: bySecurity ? rows : rows.map(() => index),
      colour: { model: family },
    }),
  );
  const categories = bySecurity ? ordered.map(({ name }) => name) : families.map(([family]) => family);
  const order = bySecurity ? ' Securities are in the order of their best models’ values.' : '';
  const ends = withoutOutliers(families.flatMap(([, { x }]) => x));
  const { min = -Infinity, max = Infinity } = ends;
  const rowsBeyond = families.flatMap(([, { x, rows }]) => rows.filter((_, i) => x[i] < min || x[i] > max));
  const beyond = [...new Set(rowsBeyond)].map((row) => ordered[row].name);
  const arrows = beyond.length > 0 ? ` Arrows are off the scale: ${someNames(beyond)}.` : '';
  const one: Trace = { name: '', mark: 'dashed', x: [1, 1], y: [0, categories.length - 1], colour: 'guide' };
  return plot(
    {
      id: `${key}-dots`,
      title: `${label} across securities`,
      notes: [
        `${note} Each dot is the best model of one family on one security.${order} The dashed line marks 1.${arrows}`,
      ],
    },
    { label, ...ends },
    { label: '', scale: 'category', categories },
    [...traces, one],
  );
}

export const persistenceDots = (standings: Standings[]): Figure =>
  dotPlot(standings, 'persistence', 'Persistence', 'At 1, a shock to volatility never dies out.');

export const leadMap = (standings: Standings[], by: Criterion): Figure => criterionMap(mapMaker(standings), by);

/** The maps besides that of the criterion. */
export function otherMaps(standings: Standings[]): Figure[] {
  const map = mapMaker(standings);
  return [persistenceMap(map), ...momentMaps(map), ...testMaps(map)];
}

export function someNames(names: string[]): string {
  return formatList(names.length > 6 ? [...names.slice(0, 5), formatCount(names.length - 5, 'other')] : names);
}

export function staleWarning(results: Results[]): Prose[] {
  const names = results.filter(({ stale }) => stale).map(({ name }) => name);
  if (names.length === 0) return [];
  return [
    {
      kind: 'prose',
      id: 'stale',
      tone: 'warn',
      text: `The fits of ${someNames(names)} are stale: the data or the estimator have changed since. Refit to bring them up to date.`,
    },
  ];
}

/** `unfitted` names the securities that were asked for and have no results. */
export function compareSections(results: Results[], unfitted: string[], by: Criterion): Section[] {
  const text = `Left out, because the study has not been run on them: ${someNames(unfitted)}.`;
  const leftOut: Prose[] = unfitted.length ? [{ kind: 'prose', id: 'left-out', tone: 'muted', text }] : [];
  if (results.length === 0) return unfitted.length ? [{ id: 'wins', title: 'Winners', blocks: leftOut }] : [];
  const standings = standingsOf(results, by);
  const map = mapMaker(standings);
  return [
    {
      id: 'wins',
      title: 'Winners',
      blocks: [winnersSentence(standings, by), ...staleWarning(results), ...leftOut, ...winsTables(standings, by)],
    },
    { id: 'criterion', title: 'Fit', blocks: [criterionMap(map, by)] },
    { id: 'persistence', title: 'Persistence', blocks: [persistenceDots(standings), persistenceMap(map)] },
    { id: 'moments', title: 'Residual moments', blocks: momentMaps(map) },
    { id: 'tests', title: 'Diagnostics', blocks: testMaps(map) },
  ];
}
