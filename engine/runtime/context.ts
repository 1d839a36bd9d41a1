import type { Portfolio } from '../../db/open.ts';
import type { SeriesData } from '../../importer/types.ts';
import type { PreparedSample, SampleOptions, SeriesSource } from '../series/types.ts';
import type { Analysis, AnalysisSource } from '../study/types.ts';
import type { Jobs } from './jobs.ts';
import type { Pool } from './pool/index.ts';
import type { Caller, Progress } from './protocol.ts';
import type { Workspace } from './workspace.ts';

/** What a handler gets for one call. */
export interface Context<Partial = never> {
  signal: AbortSignal;
  progress(progress: Progress<Partial>): void;
  /** Its tasks are cancelled with the call. */
  pool: Pick<Pool, 'size' | 'check' | 'run' | 'map'>;
  /** Asks another route, under the same signal. */
  call: Caller['call'];
  workspace: Workspace;
  jobs: Jobs;
  /** Opened on first use, and the same file for the whole call. */
  portfolio(): Promise<Portfolio>;
  resolveSeries(source: SeriesSource): Promise<SeriesData>;
  resolveSample(source: SeriesSource, options?: SampleOptions): Promise<{ series: SeriesData; sample: PreparedSample }>;
  /** An InputError where the study has not been run on the series. */
  resolveAnalysis(source: AnalysisSource): Promise<Analysis>;
}

interface Services extends Caller {
  pool: Pool;
  workspace: Workspace;
  jobs: Jobs;
}

export function createContext<Partial>(
  { pool, workspace, jobs, call }: Services,
  signal: AbortSignal,
  progress: (progress: Progress<Partial>) => void,
): Context<Partial> {
  let opened: Promise<Portfolio> | undefined;

  function portfolio(): Promise<Portfolio> {
    opened ??= workspace.portfolio();
    return opened;
  }

  async function resolveSeries(source: SeriesSource): Promise<SeriesData> {
    if ('data' in source) return source.data;
    const { loadSeries } = await import('../series/stored.ts');
    return loadSeries(await portfolio(), source.id).data;
  }

  const linked = (other?: AbortSignal): AbortSignal => (other ? AbortSignal.any([signal, other]) : signal);

  return {
    signal,
    progress,
    workspace,
    jobs,
    portfolio,
    resolveSeries,
    pool: {
      size: pool.size,
      check: pool.check,
      run: (task, input, options) => pool.run(task, input, { ...options, signal: linked(options?.signal) }),
      map: (task, inputs, options) => pool.map(task, inputs, { ...options, signal: linked(options?.signal) }),
    },
    call: (route, input, options) => call(route, input, { ...options, signal: linked(options?.signal) }),
    async resolveSample(source, options = {}) {
      const { prepareSample } = await import('../series/sample.ts');
      const series = await resolveSeries(source);
      const rate = options.excessOver && (await resolveSeries(options.excessOver.rate));
      return { series, sample: prepareSample(series, options, rate) };
    },
    async resolveAnalysis(source) {
      if ('analysis' in source) return source.analysis;
      const { loadAnalysis } = await import('../study/analyses.ts');
      return loadAnalysis(await portfolio(), source.seriesId, source.study);
    },
  };
}
