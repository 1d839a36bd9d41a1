import { Activity, Scale, Target } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Section } from '../../../present/report.ts';
import { Sections } from '../../kit/index.ts';
import { type Experiment, SEED } from './Bench.tsx';
import type { LabProcess } from './process.ts';
import { SimulatedPath } from './SimulatedPath.tsx';

function showSections({ sections }: { sections: Section[] }, { title }: LabProcess): ReactNode {
  return <Sections sections={sections.map((section) => ({ ...section, title: `${section.title} under ${title}` }))} />;
}

export const HEDGING: Experiment<'lab.hedge', 'days' | 'moneyness' | 'hedgesPerDay' | 'paths' | 'seed'> = {
  route: 'lab.hedge',
  heading: 'The call',
  action: 'Hedge the call',
  settings: {
    days: { label: 'Days to maturity', initial: 63, min: 1, max: 2520 },
    moneyness: {
      label: 'Strike ÷ price',
      initial: 1,
      min: 0.1,
      max: 10,
      step: 'any',
      title: 'Moneyness: 1 is at the money',
    },
    hedgesPerDay: { label: 'Hedges a day', initial: 4, min: 1, max: 1440 },
    paths: { label: 'Paths', initial: 10_000, min: 2, max: 1_000_000 },
    seed: SEED,
  },
  idle: {
    icon: Scale,
    title: 'What risk is left after hedging?',
    text: 'Write a call, then price and hedge it by Black–Scholes with the forecast of the average variance. The profit is set beside that under a constant variance.',
  },
  request: ({ source }, settings) => ({ process: source, ...settings }),
  show: showSections,
};

export const SIZE_POWER: Experiment<'lab.montecarlo', 'n' | 'replications' | 'lags' | 'seed'> = {
  route: 'lab.montecarlo',
  heading: 'The experiment',
  action: 'Run the experiment',
  settings: {
    n: { label: 'Returns a sample', initial: 1000, min: 30, max: 1_000_000 },
    replications: { label: 'Replications', initial: 1000, min: 1, max: 100_000 },
    lags: { label: 'Lags in tests', initial: 8, min: 1 },
    seed: SEED,
  },
  idle: {
    icon: Target,
    title: 'How often do the tests reject?',
    text: 'Draw many samples from the process, fit GARCH(1,1) to each, and count the rejections. That is a test’s size where GARCH is true, and its power where it is not.',
  },
  request: ({ source }, settings) => ({ process: source, ...settings }),
  show: showSections,
};

export const PATH: Experiment<'model.simulate', 'n' | 'seed'> = {
  route: 'model.simulate',
  heading: 'The path',
  action: 'Simulate',
  settings: { n: { label: 'Returns', initial: 2500, min: 2, max: 1_000_000 }, seed: SEED },
  idle: {
    icon: Activity,
    title: 'What do its returns look like?',
    text: 'Draw one path of returns with its true volatility, to set beside your own series or to export.',
  },
  request: ({ known }, settings) => ({ ...known, ...settings }),
  show: (path, process) => <SimulatedPath path={path} process={process} />,
};
