import { existsSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { CORRELATION_CHOICES } from '../../core/correlation/types.ts';
import { InputError } from '../../core/errors.ts';
import type { Holding, RiskBacktestSettings, RiskQuestions, RiskSettings } from '../../engine/risk/api.ts';
import type { OutputOf } from '../../engine/runtime/protocol.ts';
import type { SampleOptions, SeriesSource } from '../../engine/series/types.ts';
import { pickByName } from '../../present/names.ts';
import { addImportOptions, loadFile } from '../import-options.ts';
import { type DataFlags, readData } from '../options/data.ts';
import { numberList } from '../options/forecast.ts';
import { addModelOptions, type ModelFlags } from '../options/models.ts';
import { chosenSeries, type PortfolioFlags, requirePortfolio, storedSampleOf } from '../options/portfolio.ts';
import { addSampleOptions } from '../options/sample.ts';
import { settingsIn } from '../options/settings.ts';
import { studyOf } from '../options/study.ts';
import { onlyOnce, repeatable, wholeNumber } from '../options/values.ts';
import { addPortfolioOption, onRun, type Session } from '../session.ts';
import { renderSections } from '../terminal.ts';

type Flags = DataFlags &
  ModelFlags &
  PortfolioFlags &
  Partial<RiskSettings & RiskBacktestSettings> &
  RiskQuestions & { weights?: string; backtest?: boolean; save?: boolean };

type Named = { name: string; source: SeriesSource };
type Outcome = OutputOf<'risk.analyse'>;

function twoNames(text: string): [string, string] {
  const [one, other, ...more] = text.split(',').map((name) => name.trim());
  if (!one || !other || more.length > 0) throw new InvalidArgumentError('Write it as AA,KO.');
  return [one, other];
}

const settingsOf = ({ correlation, horizon, levels, paths, seed }: Flags): Partial<RiskSettings> =>
  Object.fromEntries(
    Object.entries({ correlation, horizon, levels, paths, seed }).filter(([, value]) => value !== undefined),
  );

const questionsOf = ({ hedgeWith, pair, replay }: Flags): RiskQuestions => ({ hedgeWith, pair, replay });

function backtestOf({ backtest, window, refit }: Flags): Partial<RiskBacktestSettings> | undefined {
  return backtest || window !== undefined || refit !== undefined ? { window, refit } : undefined;
}

/** Whether the flags ask for other models, or other returns, than those in use. */
function changesModels(flags: Flags, sample: SampleOptions): boolean {
  const { model, models, study, dist, mean, region } = flags;
  return Object.values({ model, models, study, dist, mean, region, ...settingsIn(flags), ...sample }).some(
    (value) => value !== undefined,
  );
}

function readWeights(session: Session, weights: string, series: Named[]): Promise<Holding[]> {
  const isFile = existsSync(weights) || (!weights.includes('=') && /\.[a-z]+$/i.test(weights));
  const names = series.map(({ name }) => name);
  return session.call('risk.readHoldings', { content: isFile ? loadFile(weights) : weights, names });
}

/** The weights choose among the series. Those that other flags name come along, without a weight. */
async function holdingsOf(
  session: Session,
  flags: Flags,
  series: Named[],
  usual?: Holding[],
): Promise<(Named & Holding)[]> {
  const given = flags.weights === undefined ? usual : await readWeights(session, flags.weights, series);
  if (!given) return series.map((one) => ({ ...one, weight: 1 / series.length }));
  const weights = new Map(given.map(({ name, weight }) => [name, weight]));
  const asked = [...weights.keys(), ...(flags.pair ?? []), ...(flags.hedgeWith === undefined ? [] : [flags.hedgeWith])];
  const kept = flags.series ? series : pickByName(series, asked, 'the data');
  return kept.map((one) => ({ ...one, weight: weights.get(one.name) ?? 0 }));
}

async function fromFile(session: Session, path: string, flags: Flags): Promise<Outcome> {
  if (flags.save || flags.tag)
    throw new InputError('--save and --tag work on the portfolio. "volbench import" stores a file.');
  const { series, sample } = await readData(session, path, flags);
  const holdings = await holdingsOf(
    session,
    flags,
    series.map((data) => ({ name: data.name, source: { data } })),
  );
  const study = await studyOf(session, flags, sample);
  return session.call('risk.analyse', {
    holdings,
    study,
    ...settingsOf(flags),
    ...questionsOf(flags),
    backtest: backtestOf(flags),
  });
}

/** At the stored estimates. A backtest is stored too. */
async function fromSaved(session: Session, flags: Flags): Promise<Outcome> {
  const { result, sections } = await session.call('risk.describe', questionsOf(flags));
  const asked = backtestOf(flags);
  if (!asked) return { result, sections };
  const { backtest, section } = await session.call('risk.backtest', asked);
  return { result: { ...result, backtest }, sections: [...sections, section] };
}

async function fromPortfolio(session: Session, flags: Flags): Promise<Outcome> {
  requirePortfolio(flags);
  const saved = await session.call('risk.holdings', null);
  const keepsSaved = saved.holdings.length > 0 && !flags.series && !flags.tag && flags.weights === undefined;
  const series = (await chosenSeries(session, flags)).map(({ id, name }) => ({ name, source: { id } }));
  const holdings = await holdingsOf(session, flags, series, keepsSaved ? saved.holdings : undefined);
  const sample = await storedSampleOf(session, flags);
  const study = changesModels(flags, sample) ? await studyOf(session, flags, sample) : undefined;
  const settings = settingsOf(flags);
  if (flags.save) {
    if (study) throw new InputError('Saved holdings take each series’ model in use. "volbench adopt" changes one.');
    await session.call('risk.save', { holdings: holdings.map(({ name, weight }) => ({ name, weight })), settings });
    return fromSaved(session, flags);
  }
  const isAsSaved =
    keepsSaved && !study && holdings.length === saved.holdings.length && Object.keys(settings).length === 0;
  if (isAsSaved) return fromSaved(session, flags);
  const request = { holdings, study, ...(keepsSaved && saved.settings), ...settings, ...questionsOf(flags) };
  return session.call('risk.analyse', { ...request, backtest: backtestOf(flags) });
}

export function define(command: Command): void {
  command
    .argument('[file]', 'a file of several series (default: the portfolio, and its saved holdings)')
    .optionsGroup('Risk:')
    .option(
      '--weights <list>',
      'as AA=0.6,KO=0.4, or a file of names and weights or amounts (default: equal)',
      onlyOnce,
    )
    .addOption(
      new Option('--correlation <model>', 'auto, the default, takes the best by BIC').choices(CORRELATION_CHOICES),
    )
    .option('--horizon <steps>', 'periods for VaR and expected shortfall (default: 1)', wholeNumber(1))
    .option('--levels <list>', 'tail probabilities (default: 0.01,0.025,0.05)', numberList)
    .option('--paths <n>', 'simulated paths for a longer horizon', wholeNumber(1))
    .option('--hedge-with <name>', 'give each hedge ratio against this series', onlyOnce)
    .option('--pair <names>', 'the correlation of two series through time, as AA,KO', twoNames)
    .option('--replay <date>', 'replay this day and its week on the holdings, or "worst"', onlyOnce)
    .option('--backtest', 'backtest the one-period VaR')
    .option('--window <n>', 'returns in its windows (default: 1000, or half)', wholeNumber(1))
    .option('--refit <steps>', 'steps between its estimates (default: 250)', wholeNumber(1))
    .option('--save', 'keep these holdings and settings in the portfolio')
    .option('--tag <tag>', "only the portfolio's series with this tag (repeatable)", repeatable);
  addPortfolioOption(command);
  addImportOptions(addSampleOptions(addModelOptions(command, 'many'), 'a column, a file, or a stored series'));
  onRun<Flags>(command, async (session, flags, [path]) => {
    const { result, sections } = await (path === undefined
      ? fromPortfolio(session, flags)
      : fromFile(session, path, flags));
    await session.print(result, () => renderSections(sections));
  });
}
