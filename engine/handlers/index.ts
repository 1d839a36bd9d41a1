import type { RouteName } from '../api/protocol.ts';
import type { Handler } from './handler.ts';

type Loaders<Names extends RouteName> = { [Name in Names]: () => Promise<Handler<Name>> };

/** An area's code is loaded when one of its routes is first called, which keeps a cold start short. */
function area<Names extends RouteName>(
  load: () => Promise<{ handlers: { [Name in NoInfer<Names>]: Handler<Name> } }>,
  routes: Names[],
): Loaders<Names> {
  const entries = routes.map((route) => [route, async () => (await load()).handlers[route]]);
  return Object.fromEntries(entries);
}

export const HANDLERS: Loaders<RouteName> = {
  ...area(() => import('./import.ts'), ['import.read', 'import.preview']),
  ...area(
    () => import('./portfolio.ts'),
    ['portfolio.info', 'portfolio.open', 'portfolio.backUp', 'portfolio.backups', 'portfolio.restore'],
  ),
  ...area(
    () => import('./series.ts'),
    [
      'series.list',
      'series.get',
      'series.changes',
      'series.store',
      'series.addExamples',
      'series.rename',
      'series.tag',
      'series.delete',
      'series.deleted',
      'series.restore',
      'study.forget',
    ],
  ),
  ...area(
    () => import('./stored-study.ts'),
    ['study.list', 'study.save', 'study.delete', 'study.run', 'study.refit', 'study.ranking'],
  ),
  ...area(() => import('./study.ts'), ['models.list', 'study.check', 'study.vary', 'study.analyse', 'model.simulate']),
  ...area(() => import('../assessment/routes.ts'), ['study.assess', 'series.applySplits']),
  ...area(
    () => import('./diagnostics/series.ts'),
    ['series.describe', 'series.describeMany', 'series.select', 'series.selectMany'],
  ),
  ...area(() => import('./diagnostics/fits.ts'), ['fit.diagnose', 'fits.nestedTests', 'fits.subSamples']),
  ...area(() => import('./diagnostics/experiments.ts'), ['fits.bootstrap', 'lab.montecarlo']),
  ...area(() => import('./forecast/forecast.ts'), ['fit.forecast']),
  ...area(
    () => import('./forecast/backtest.ts'),
    ['backtest.run', 'backtest.view', 'backtest.forecasts', 'backtest.ranks'],
  ),
  ...area(() => import('./forecast/hedge.ts'), ['lab.hedge']),
  ...area(() => import('./forecast/lab.ts'), ['lab.parameters']),
  ...area(
    () => import('./report-views.ts'),
    ['view.ranking', 'view.overlay', 'view.model', 'view.paper', 'view.compare'],
  ),
  ...area(() => import('./report.ts'), ['report.parts', 'report.build', 'report.export']),
};
