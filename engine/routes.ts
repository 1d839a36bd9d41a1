import type { Handler } from './runtime/handler.ts';
import type { RouteName } from './runtime/protocol.ts';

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
  ...area(() => import('./runtime/routes.ts'), ['engine.checkWorkers']),
  ...area(() => import('./import/routes.ts'), ['import.read', 'import.preview']),
  ...area(
    () => import('./portfolio/file-routes.ts'),
    ['portfolio.info', 'portfolio.open', 'portfolio.backUp', 'portfolio.backups', 'portfolio.restore'],
  ),
  ...area(
    () => import('./portfolio/series-routes.ts'),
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
      'series.applySplits',
      'study.forget',
    ],
  ),
  ...area(() => import('./study/stored-routes.ts'), ['study.list', 'study.save', 'study.delete', 'study.ranking']),
  ...area(() => import('./portfolio/run-routes.ts'), ['study.run', 'study.refit']),
  ...area(() => import('./study/routes.ts'), ['study.find', 'study.check', 'study.vary', 'study.analyse']),
  ...area(() => import('./runtime/job-routes.ts'), ['jobs.start', 'jobs.list', 'jobs.follow', 'jobs.cancel']),
  ...area(() => import('./equations/routes.ts'), ['equations.startingPoints', 'equations.preview']),
  ...area(() => import('./equations/stored-routes.ts'), ['equations.list', 'equations.save', 'equations.delete']),
  ...area(() => import('./assessment/routes.ts'), ['study.assess']),
  ...area(
    () => import('./routine/routes.ts'),
    [
      'routine.status',
      'routine.summary',
      'routine.update',
      'routine.readFolders',
      'routine.folders',
      'routine.files',
      'routine.adopt',
      'routine.clearAdoption',
      'routine.mainStudy',
      'routine.record',
    ],
  ),
  ...area(
    () => import('./diagnostics/routes/series.ts'),
    ['series.describe', 'series.describeMany', 'series.select', 'series.selectMany'],
  ),
  ...area(() => import('./diagnostics/routes/fits.ts'), ['fit.diagnose', 'fits.nestedTests', 'fits.subSamples']),
  ...area(() => import('./diagnostics/routes/experiments.ts'), ['fits.bootstrap', 'lab.montecarlo']),
  ...area(() => import('./forecast/routes.ts'), ['fit.forecast']),
  ...area(
    () => import('./backtest/routes.ts'),
    ['backtest.run', 'backtest.runEach', 'backtest.view', 'backtest.forecasts', 'backtest.ranks'],
  ),
  ...area(() => import('./risk/routes.ts'), ['risk.readHoldings', 'risk.analyse']),
  ...area(
    () => import('./risk/saved-routes.ts'),
    [
      'risk.holdings',
      'risk.save',
      'risk.view',
      'risk.explore',
      'risk.describe',
      'risk.backtest',
      'risk.backtestView',
      'risk.status',
    ],
  ),
  ...area(() => import('./hedge/routes.ts'), ['lab.hedge']),
  ...area(() => import('./model/routes.ts'), ['models.list', 'distributions.list', 'lab.parameters', 'model.simulate']),
  ...area(() => import('./model/view-routes.ts'), ['view.model', 'view.overlay', 'view.fitted']),
  ...area(() => import('./study/view-routes.ts'), ['view.ranking']),
  ...area(() => import('./papers/routes.ts'), ['view.paper']),
  ...area(() => import('./compare/routes.ts'), ['view.compare']),
  ...area(
    () => import('./report/routes.ts'),
    [
      'report.parts',
      'report.setups',
      'report.setup',
      'report.saveSetup',
      'report.deleteSetup',
      'report.build',
      'report.export',
    ],
  ),
};
