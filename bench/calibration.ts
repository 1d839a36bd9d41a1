import { typicalParameters } from '../core/experiments/typical.ts';
import { createRandom } from '../core/numeric/random.ts';
import { createProcess } from '../core/process/process.ts';
import { simulate } from '../core/process/simulate.ts';
import { familyOf } from '../core/spec/spec.ts';
import type { Spec } from '../core/types.ts';
import { assess } from '../engine/assessment/assess.ts';
import type { Assessment } from '../engine/assessment/types.ts';
import { createEngine } from '../engine/engine.ts';
import { BUILT_IN_STUDIES } from '../engine/study/built-in.ts';
import { checkStudy } from '../engine/study/candidates.ts';
import type { SeriesData } from '../importer/types.ts';
import { INTEGER, percent } from '../present/format.ts';
import type { Cell } from '../present/report.ts';
import { realSeries } from './real-series.ts';
import { printTable } from './timing.ts';

const N = 2500;
const SAMPLES = Number(process.env.VOLBENCH_SAMPLES ?? 20);
const [STANDARD] = BUILT_IN_STUDIES;
const GRADES = ['good', 'caution', 'unreliable'];
const SHAPES = { nu: 6, xi: 0.9 };

function simulated(spec: Spec, seed: number, stream: number): SeriesData {
  const shapes = Object.entries(typicalParameters(spec)).map(([name, value]) => [name, SHAPES[name as 'nu'] ?? value]);
  const process = createProcess({ ...spec, fixed: { mu: 0, ...Object.fromEntries(shapes) } });
  const { returns } = simulate(process, { n: N, random: createRandom(seed, stream) });
  const about = { name: `${stream}`, column: null, origin: 'simulated', regressors: [], notes: [] };
  return { ...about, kind: 'return', unit: 'percent', dates: null, values: returns };
}

function rowOf(name: string, assessments: Assessment[]): Cell[] {
  const share = (grade: string): number =>
    assessments.filter((each) => each.grade === grade).length / assessments.length;
  const codes = Map.groupBy(
    assessments.flatMap(({ reasons }) => reasons),
    ({ code }) => code,
  );
  const commonest = [...codes].sort(([, a], [, b]) => b.length - a.length).slice(0, 5);
  return [
    name,
    assessments.length,
    ...GRADES.map(share),
    commonest.map(([code, all]) => `${code} ${all.length}`).join(', '),
  ];
}

/** How the standard study grades returns that were drawn from one of its own candidates, and the Dow stocks. */
export async function run(): Promise<void> {
  const engine = createEngine({});
  const graded = async (series: SeriesData[]): Promise<Assessment[]> => {
    const { analyses } = await engine.call('study.analyse', {
      sources: series.map((data) => ({ data })),
      study: STANDARD,
    });
    return analyses.map((analysis) => assess(analysis));
  };
  const results: { spec: Spec; assessments: Assessment[] }[] = [];
  for (const [index, spec] of checkStudy(STANDARD).entries()) {
    const samples = Array.from({ length: SAMPLES }, (_, stream) => simulated(spec, index + 1, stream));
    results.push({ spec, assessments: await graded(samples) });
  }
  const rowsBy = (groupOf: (spec: Spec) => string): Cell[][] =>
    [...Map.groupBy(results, ({ spec }) => groupOf(spec))].map(([name, group]) =>
      rowOf(
        name,
        group.flatMap(({ assessments }) => assessments),
      ),
    );
  const dow = (await realSeries()).filter(({ name }) => name.startsWith('dow30-returns')).map(({ data }) => data);
  const real = dow.length > 0 ? [rowOf('Dow stocks, 1987 to 2009', await graded(dow))] : [];
  printTable(
    `Grades of the standard study, on ${N} returns from each of its candidates`,
    [
      { title: 'Drawn from' },
      { title: 'Samples', format: INTEGER },
      ...GRADES.map((title) => ({ title, format: percent(1) })),
      { title: 'Commonest reasons' },
    ],
    [...rowsBy(familyOf), ...rowsBy(({ dist }) => dist), ...rowsBy(() => 'all'), ...real],
  );
  await engine.close();
}
