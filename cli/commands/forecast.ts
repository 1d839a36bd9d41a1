import { type Command, Option } from 'commander';
import type { ShockSource } from '../../core/forecast/index.ts';
import { POSITIONS, type Position } from '../../core/forecast/position.ts';
import type { Params } from '../../core/types.ts';
import { addDataOptions, analyseFile, type DataFlags } from '../options/data.ts';
import { numberList, printEach } from '../options/forecast.ts';
import { addModelOptions, type ModelFlags, withOneModel } from '../options/models.ts';
import { assignments, wholeNumber } from '../options/values.ts';
import { onRun } from '../session.ts';

type Flags = DataFlags &
  ModelFlags & {
    horizon: number;
    paths?: number;
    bands?: ShockSource;
    levels?: number[];
    position?: Position;
    future?: Params;
  };

export function define(command: Command): void {
  command
    .optionsGroup('Forecasting:')
    .option('--horizon <steps>', 'how many returns ahead', wholeNumber(1), 10)
    .option('--paths <count>', 'simulated paths (default: 20000, fewer beyond 250 steps)', wholeNumber(1))
    .addOption(
      new Option('--bands <shocks>', "where the bands' shocks come from (default: fitted)").choices([
        'fitted',
        'residuals',
      ]),
    )
    .option('--levels <list>', 'tail probabilities for VaR and ES (default: 0.01,0.025,0.05)', numberList)
    .option('--future <values>', "regressors' values after the sample, as volume=2e9,event=0", assignments)
    .addOption(new Option('--position <side>', 'whose losses VaR and ES are (default: long)').choices(POSITIONS));
  addDataOptions(addModelOptions(command, 'one'));
  onRun<Flags>(
    command,
    async (session, flags, [path]) => {
      const { horizon, paths, bands, levels, position, seed, future } = flags;
      const { analyses, skipped } = await analyseFile(session, path, withOneModel(flags));
      const jobs = analyses.map((analysis) => ({
        name: analysis.series.name,
        async run() {
          const [fit] = analysis.fits;
          const request = {
            source: { analysis },
            fitKey: fit.key,
            horizon,
            paths,
            bands,
            levels,
            position,
            seed,
            future,
          };
          const { sections, ...forecast } = await session.call('fit.forecast', request);
          const params = fit.status === 'failed' ? undefined : fit.params;
          return { document: { model: fit.model, dist: fit.dist, mean: fit.mean, params, ...forecast }, sections };
        },
      }));
      await printEach(session, jobs, analyses.length + skipped.length > 1);
    },
    { workers: 0 },
  );
}
