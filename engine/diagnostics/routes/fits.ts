import * as z from 'zod';
import { nestedPairs } from '../../../core/diagnostics/likelihood-ratio.ts';
import { DEFAULT_LAGS } from '../../../core/diagnostics/settings.ts';
import { equalAcross, equalBreaks, splitSample } from '../../../core/diagnostics/sub-samples.ts';
import { InputError } from '../../../core/errors.ts';
import { dayText } from '../../../core/preprocess/calendar.ts';
import { estimatedFit, isEstimated } from '../../model/estimated.ts';
import { analysisSourceSchema } from '../../model/schemas.ts';
import type { Handlers } from '../../runtime/handler.ts';
import { daySchema, lagsSchema } from '../../runtime/schemas.ts';
import type { PreparedSample } from '../../series/types.ts';
import type { DiagnosticsApi } from '../api.ts';
import { likelihoodRatioTable } from '../tables/likelihood-ratios.ts';
import { subSampleSections } from '../tables/sub-samples.ts';
import { runBySize } from './run-by-size.ts';

const MOST_PARTS = 12;
const PARTS_RANGE = `must give 2 to ${MOST_PARTS} parts`;

function breaksOf({ returns, dates }: PreparedSample, condition: number, parts: number | string[]): number[] {
  if (typeof parts === 'number') return equalBreaks(returns.length, condition, parts);
  if (!dates) throw new InputError('The series has no dates, so it can only be split into equal parts.');
  return [...new Set(parts)].sort().map((day) => {
    const time = Date.parse(day);
    const row = dates.findIndex((date) => date >= time);
    if (row <= condition) throw new InputError(`${day} does not fall inside the sample, so no part can begin there.`);
    return row;
  });
}

export const handlers: Handlers<Pick<DiagnosticsApi, 'fit.diagnose' | 'fits.nestedTests' | 'fits.subSamples'>> = {
  'fit.diagnose': {
    input: z.object({
      source: analysisSourceSchema,
      fitKey: z.string(),
      lags: lagsSchema.optional(),
      brief: z.boolean().optional(),
    }),
    async run({ source, fitKey, lags: asked, brief = false }, context) {
      const analysis = await context.resolveAnalysis(source);
      const fit = estimatedFit(analysis, fitKey);
      const lags = asked ?? analysis.study.lags ?? DEFAULT_LAGS;
      return runBySize(context, 'diagnose', { sample: analysis.sample, fit, lags, brief }, fit.n, lags);
    },
  },
  'fits.nestedTests': {
    input: z.object({ source: analysisSourceSchema }),
    async run({ source }, context) {
      const { fits } = await context.resolveAnalysis(source);
      const pairs = nestedPairs(fits.filter(isEstimated));
      const text =
        'No candidate here is a special case of another, so there is no likelihood-ratio test. Compare them by BIC or AIC.';
      const block = pairs.length > 0 ? likelihoodRatioTable(pairs) : { kind: 'prose' as const, id: 'no-pairs', text };
      const bootstrap = pairs
        .filter(({ law }) => law !== 'chi-square')
        // The least decided come first, and those without any p-value before all.
        .sort((a, b) => (b.p ?? 2) - (a.p ?? 2))
        .map(({ smaller, larger }) => ({
          smallerKey: smaller.key,
          largerKey: larger.key,
          label: `${smaller.label} in ${larger.label}`,
        }));
      return { sections: [{ id: 'nested-tests', title: 'Nested models', blocks: [block] }], bootstrap };
    },
  },
  'fits.subSamples': {
    input: z.object({
      source: analysisSourceSchema,
      fitKeys: z.array(z.string()).min(1, 'must name a fit'),
      parts: z.union([
        z.int().min(2, PARTS_RANGE).max(MOST_PARTS, PARTS_RANGE),
        z
          .array(daySchema)
          .min(1, PARTS_RANGE)
          .max(MOST_PARTS - 1, PARTS_RANGE),
      ]),
    }),
    async run({ source, fitKeys, parts }, context) {
      const analysis = await context.resolveAnalysis(source);
      const { sample } = analysis;
      const specs = fitKeys.map((key) => estimatedFit(analysis, key));
      const [{ condition }] = specs;
      const spans = splitSample(sample, condition, breaksOf(sample, condition, parts));
      let done = 0;
      const fitted = await context.pool.map(
        'subSample',
        spans.map((span, i) => ({ part: i + 1, sample: span.sample, condition, specs })),
        { onResult: () => context.progress({ done: ++done, total: spans.length }) },
      );
      const results = spans.map(({ start, end }, i) => ({ start, end, fits: fitted[i] }));
      const dayAt = (row: number): string | null => sample.dates && dayText(sample.dates[row]);
      return {
        parts: results.map(({ start, end, fits }) => ({
          from: dayAt(start),
          to: dayAt(end - 1),
          n: end - start,
          fits,
        })),
        equality: specs.map(({ label, se }, model) => {
          const fits = fitted.map((part) => part[model]);
          const tests = Object.keys(se.sandwich).map((name) => [name, equalAcross(fits, name)]);
          return { label, tests: Object.fromEntries(tests) };
        }),
        sections: subSampleSections(specs, results, sample.dates),
      };
    },
  },
};
