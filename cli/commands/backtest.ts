import { type Command, Option } from 'commander';
import { InputError } from '../../core/errors.ts';
import { POSITIONS } from '../../core/forecast/position.ts';
import type { Backtest, BacktestSettings } from '../../engine/backtest/api.ts';
import type { SampleOptions, SeriesSource } from '../../engine/series/types.ts';
import { rowName, targetName } from '../../present/backtest.ts';
import { addImportOptions } from '../import-options.ts';
import { type DataFlags, readData } from '../options/data.ts';
import { numberList, printEach } from '../options/forecast.ts';
import { addModelOptions, type ModelFlags } from '../options/models.ts';
import { chosenSeries, type PortfolioFlags, storedSampleOf } from '../options/portfolio.ts';
import { addSampleOptions } from '../options/sample.ts';
import { studyOf } from '../options/study.ts';
import { realNumber, wholeNumber } from '../options/values.ts';
import { addPortfolioOption, onRun, type Session } from '../session.ts';

type Flags = DataFlags & ModelFlags & PortfolioFlags & Partial<BacktestSettings> & { stored?: boolean };

interface Subjects {
  series: { name: string; source: SeriesSource }[];
  sample: SampleOptions;
}

async function fromFile(session: Session, path: string, flags: Flags): Promise<Subjects> {
  if (flags.stored) throw new InputError('Give a file or --stored, not both. "volbench import" stores a file.');
  // Named as a regressor, a column stays with its series and is not read as a security of its own.
  const { series, sample } = await readData(session, path, { ...flags, regressor: flags.realised ?? flags.regressor });
  return {
    series: series.map((data) => ({ name: data.name, source: { data } })),
    sample: flags.realised === undefined ? sample : { ...sample, regressor: flags.regressor },
  };
}

async function fromPortfolio(session: Session, flags: Flags): Promise<Subjects> {
  if (!flags.stored && flags.db === undefined) throw new InputError('Give a file, or --stored to use the portfolio.');
  const chosen = await chosenSeries(session, flags);
  return {
    series: chosen.map(({ id, name }) => ({ name, source: { id } })),
    sample: await storedSampleOf(session, flags),
  };
}

function documentOf(backtest: Backtest): object {
  const { settings, returns, proxy, failed, notes } = backtest;
  const [origins, targets] = [rowName, targetName].map((name) => returns.map((_, row) => name(backtest, row)));
  const byLevel = (columns: number[][], row: number): object =>
    Object.fromEntries(columns.map((column, i) => [settings.levels[i], column[row]]));
  const models = backtest.models.map(
    ({ spec, qlike, mse, variances, valueAtRisk, expectedShortfall = [], ...rest }) => ({
      ...(spec ?? { model: rest.label, dist: null }),
      qlike: qlike.loss,
      mse: mse.loss,
      mcsP: qlike.mcsP,
      scores: { qlike, mse },
      ...rest,
      forecasts: variances.map((variance, row) => ({
        origin: origins[row],
        target: targets[row],
        variance,
        return: returns[row],
        proxy: proxy[row],
        valueAtRisk: byLevel(valueAtRisk, row),
        expectedShortfall: byLevel(expectedShortfall, row),
      })),
    }),
  );
  return { settings, models, failed: failed.map(({ spec, ...rest }) => ({ ...spec, ...rest })), notes };
}

export function define(command: Command): void {
  command
    .argument('[file]', 'a CSV, text or Excel file of prices or returns')
    .optionsGroup('Backtesting:')
    .option('--window <n>', 'returns to estimate on (default: 1000, or half a shorter series)', wholeNumber(1))
    .option('--refit <steps>', 'steps between estimates (default: 20)', wholeNumber(1))
    .option('--horizon <steps>', 'forecast the sum of this many returns (default: 1)', wholeNumber(1))
    .option('--combine', 'add the average of the models as a candidate')
    .option('--growing', 'keep every earlier return in the window')
    .option('--realised <column>', 'score against this realised variance, not squared returns')
    .option('--realised-scale <factor>', 'multiply that column by this', realNumber)
    .option('--levels <list>', 'tail probabilities for VaR and ES (default: 0.01,0.05)', numberList)
    .addOption(
      new Option('--shocks <source>', 'VaR and ES from the fitted distribution (default), or the residuals').choices([
        'fitted',
        'residuals',
      ]),
    )
    .addOption(new Option('--position <side>', 'whose losses VaR and ES are (default: long)').choices(POSITIONS))
    .option('--stored', 'use the series of the portfolio, not a file, and store the results');
  addPortfolioOption(command);
  addImportOptions(addSampleOptions(addModelOptions(command, 'many'), 'a column, a file, or a stored series'));
  onRun<Flags>(command, async (session, flags, [path]) => {
    const { series, sample } = await (path === undefined
      ? fromPortfolio(session, flags)
      : fromFile(session, path, flags));
    const study = await studyOf(session, flags, sample);
    const { window, refit, growing, realised, realisedScale, levels, shocks, seed, horizon, position, combine } = flags;
    const settings = {
      window,
      refit,
      growing,
      realised,
      realisedScale,
      levels,
      shocks,
      seed,
      horizon,
      position,
      combine,
    };
    await printEach(
      session,
      series.map(({ name, source }) => ({
        name,
        async run() {
          const { backtest, sections } = await session.call('backtest.run', { source, study, ...settings });
          return { document: session.json ? documentOf(backtest) : {}, sections };
        },
      })),
    );
  });
}
